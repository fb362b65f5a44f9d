#include "io/pdf/read/text.h"

namespace pixwarp::io::pdf {
namespace {

constexpr double glyph_units = 1000;

// In ems. A wider gap parts two words, and a script that has no spaces is cut at the second.
constexpr double word_gap = 0.1;
constexpr double longest_phrase = 16;

bool is_space_code(std::string_view code) { return code == " " || code == std::string_view("\0 ", 2); }

// Gathers the letters of one operator into phrases.
class PhraseCutter {
 public:
  PhraseCutter(const Transform& start, double size, bool knows_widths, std::vector<Phrase>* phrases)
      : start_(start), size_(size), knows_widths_(knows_widths), phrases_(phrases) {}

  double position() const { return position_; }
  double length() const { return position_ - first_; }

  void add_letter(std::string_view code, double advance) {
    if (phrases_ != nullptr) letters_ += code;
    is_after_space_ = is_space_code(code);
    position_ += advance;
  }

  void add_gap(const Token& number, double advance, bool ends_word) {
    if (ends_word) cut();
    position_ += advance;
    if (phrases_ == nullptr) return;
    if (shown_.empty() && letters_.empty()) {
      first_ = position_;
    } else {
      end_string();
      shown_.append(shown_.ends_with(')') ? "" : " ").append(number.text);
    }
  }

  void cut() {
    const bool is_one_string = shown_.empty();
    const bool is_space = is_one_string && is_space_code(letters_);
    end_string();
    if (!shown_.empty()) {
      phrases_->push_back({is_one_string ? concat(shown_, "Tj") : concat("[", shown_, "]TJ"),
                           compose(translation({first_, 0}), start_), length(), size_, is_after_space_,
                           is_space, knows_widths_});
    }
    shown_.clear();
    if (phrases_ != nullptr) limits::words.check(static_cast<double>(phrases_->size()));
    first_ = position_;
  }

 private:
  void end_string() {
    if (!letters_.empty()) shown_ += string_of(std::exchange(letters_, {}));
  }

  Transform start_;
  double size_;
  bool knows_widths_;
  std::vector<Phrase>* phrases_;
  bool is_after_space_ = false;
  double first_ = 0;
  double position_ = 0;
  std::string shown_;
  std::string letters_;
};

}  // namespace

Font::Font(const Object& font, bool reads_widths) : is_composite_(font["/Subtype"].name() == "/Type0") {
  if (!reads_widths) return;
  if (is_composite_) {
    knows_widths_ = font["/Encoding"].name() == "/Identity-H";
    if (knows_widths_) read_composite_widths(font["/DescendantFonts"].at(0));
    return;
  }
  const Object widths = font["/Widths"];
  knows_widths_ = widths.is_array();
  const double unit = font["/FontMatrix"].at(0).number(1 / glyph_units);
  if (knows_widths_) usual_width_ = font["/FontDescriptor"]["/MissingWidth"].number() * unit;
  const uint32_t first = font["/FirstChar"].integer();
  for (int i = 0; i < 256 && widths.at(i); ++i)
    widths_[first + i] = {first + i, widths.at(i).number() * unit};
}

// Each entry is a code and an array of widths, or two codes and one width.
void Font::read_composite_widths(const Object& descendant) {
  constexpr size_t most_codes = 1 << 16;
  usual_width_ = descendant["/DW"].number(glyph_units) / glyph_units;
  const std::vector<Object> entries = descendant["/W"].items();
  for (size_t i = 0, count = 0; i + 1 < entries.size() && count <= most_codes; i += 2, ++count) {
    uint32_t code = entries[i].integer();
    for (const double width : entries[i + 1].numbers()) {
      widths_[code] = {code, width / glyph_units};
      ++code;
      ++count;
    }
    if (entries[i + 1].is_array() || i + 2 == entries.size()) continue;
    widths_[entries[i + 1].integer()] = {code, entries[i + 2].number() / glyph_units};
    ++i;
  }
}

double Font::width_of(uint32_t code) const {
  const auto range = widths_.lower_bound(code);
  return range != widths_.end() && range->second.first <= code ? range->second.second : usual_width_;
}

void TextCursor::move_to(const Transform& matrix) {
  matrix_ = line_ = matrix;
  is_placed_ = true;
}

size_t TextCursor::show(std::span<const Token> operands, const TextStyle& style,
                        std::vector<Phrase>* phrases) {
  const Font unknown;
  const Font& font = style.font != nullptr ? *style.font : unknown;
  const bool may_cut = font.knows_widths() && is_placed_;
  const double em = std::abs(style.size * style.stretch);
  PhraseCutter cutter(matrix_, style.size, may_cut, phrases);
  size_t letters = 0;
  for (const Token& operand : operands) {
    if (operand.kind == Token::Kind::number) {
      const double ems = -operand.number() / glyph_units;
      cutter.add_gap(operand, ems * style.size * style.stretch,
                     may_cut && ems + style.letter_spacing / style.size > word_gap);
    }
    const std::string bytes = operand.bytes();
    for (size_t at = 0; at < bytes.size(); at += font.bytes_per_code(), ++letters) {
      const std::string_view code = std::string_view(bytes).substr(at, font.bytes_per_code());
      const double width = font.width_of(number_at(as_bytes(code), 0, code.size())) * style.size;
      cutter.add_letter(
          code, (width + style.letter_spacing + (code == " " ? style.word_spacing : 0)) * style.stretch);
      if (may_cut && (is_space_code(code) || std::abs(cutter.length()) > longest_phrase * em)) cutter.cut();
    }
  }
  cutter.cut();
  matrix_ = compose(translation({cutter.position(), 0}), matrix_);
  is_placed_ = may_cut;
  return letters;
}

}  // namespace pixwarp::io::pdf
