// Follows a page's operators, through its forms too. As viewers do, it passes over any that make no sense.
#include "io/pdf/read/content.h"

#include "io/pdf/read/inline_image.h"
#include "io/pdf/read/marks.h"
#include "io/pdf/read/path.h"
#include "io/pdf/read/resources.h"

namespace pixwarp::io::pdf {
namespace {

// A page with more is a drawing, and its fills are never needed.
constexpr size_t most_fills = 1000;

// An operator's letters as a number, for a switch.
constexpr uint32_t op(std::string_view letters) {
  uint32_t code = 0;
  for (const char letter : letters.substr(0, 4)) code = code << 8 | static_cast<uint8_t>(letter);
  return code;
}

struct GraphicsState {
  Transform matrix;
  Polygon clip;
  const ColourSpace* space = nullptr;
  Word colour = gray_colour(0);
  double opacity = 1;
  bool darkens = false;
  bool has_soft_mask = false;
  bool has_rough_clip = false;  // it has curves or holes, and so is less than its polygon
  bool has_text_clip = false;
  int last_clip = -1;  // its index among the passages
  TextStyle text = {};
};

// What all of a page's runs share.
struct Walk {
  Content content;
  Detail detail;
  Resources resources;
  Marks marks;
  std::vector<ObjectId> open_forms = {};
  double operators = 0;
  double objects_drawn = 0;
  double words = 0;
  size_t fills = 0;
  size_t text_blocks = 0;
};

class Walker {
 public:
  Walker(Walk& walk, Run run, Object scope, GraphicsState state)
      : walk_(walk),
        run_(walk.content.runs.size()),
        bytes_(run.bytes),
        tokens_(as_text(*bytes_)),
        scope_(std::move(scope)),
        state_(std::move(state)) {
    walk.content.runs.push_back(std::move(run));
  }

  // Goes on to the end, or to the next form, whose walker it returns.
  std::unique_ptr<Walker> resume() {
    for (Token token; (token = tokens_.next()).kind != Token::Kind::end;) {
      if (operands_.empty()) start_ = tokens_.start_of(token);
      if (token.kind != Token::Kind::keyword || token.text == "true" || token.text == "false" ||
          token.text == "null") {
        operands_.push_back(token);
        limits::operands.check(static_cast<double>(operands_.size()));
        continue;
      }
      limits::operators.check(++walk_.operators);
      const uint32_t code = op(token.text);
      static_cast<void>(follow_text(code) || follow_state(code) || follow_path(code) || follow_colour(code) ||
                        follow_object(code));
      operands_.clear();
      if (called_) return std::move(called_);
    }
    if (run_ == 0) walk_.content.open_states = static_cast<int>(saved_.size());
    if (run_ != 0) walk_.open_forms.pop_back();
    return nullptr;
  }

 private:
  // Counted back from the operator, from 1.
  Token operand(size_t back) const {
    return back <= operands_.size() ? operands_[operands_.size() - back] : Token{};
  }
  double number(size_t back) const { return operand(back).number(); }
  Point place(size_t back) const { return state_.matrix.apply({number(back), number(back - 1)}); }
  Transform given_matrix() const {
    return affine({number(6), number(5), number(4), number(3), number(2), number(1)});
  }

  Passage passage() const { return {run_, start_, tokens_.position()}; }
  bool keeps_passages() const { return walk_.detail == Detail::passages; }
  bool is_showing() const { return hidden_from_ == 0 && state_.opacity > 0 && !state_.clip.empty(); }

  void note_passage_in(std::vector<Passage>& passages) const {
    if (!keeps_passages()) return;
    passages.push_back(passage());
    limits::words.check(static_cast<double>(passages.size()));
  }

  // Each of these says whether the operator is one of its own.
  bool follow_state(uint32_t code) {
    switch (code) {
      case op("q"):
        saved_.push_back(state_);
        limits::saved_states.check(static_cast<double>(saved_.size()));
        return true;
      case op("Q"):
        if (saved_.empty()) return note_stray_restore(), true;
        state_ = std::move(saved_.back());
        saved_.pop_back();
        return true;
      case op("cm"):
        if (operands_.size() >= 6) state_.matrix = compose(given_matrix(), state_.matrix);
        return true;
      case op("gs"): return take_parameters(scope_["/ExtGState"][operand(1).name()]), true;
      default: return false;
    }
  }

  void note_stray_restore() {
    if (run_ != 0) return;  // a form can't reach the states of what draws it
    walk_.content.has_stray_restores = true;
    note_passage_in(walk_.content.stray_restores);
  }

  void take_parameters(const Object& given) {
    state_.opacity = std::clamp(given["/ca"].number(state_.opacity), 0.0, 1.0);
    if (const Object mode = given["/BM"]) {
      const std::string name = mode.at(0).or_else(mode).name();
      state_.darkens = name == "/Multiply" || name == "/Darken";
    }
    if (const Object mask = given["/SMask"]) state_.has_soft_mask = mask.is_dictionary();
  }

  bool follow_colour(uint32_t code) {
    std::array<double, 4> values{};
    const auto colour_in = [&](const ColourSpace& space) {
      for (int i = 0; i < space.channels(); ++i) values[i] = number(space.channels() - i);
      return space.colour_of(values);
    };
    switch (code) {
      case op("g"): return state_.colour = colour_in({Colours::gray}), true;
      case op("rg"): return state_.colour = colour_in({Colours::rgb}), true;
      case op("k"): return state_.colour = colour_in({Colours::cmyk}), true;
      case op("cs"):
        state_.space = &walk_.resources.colour_space(operand(1).name(), scope_);
        return state_.colour = gray_colour(0), true;
      case op("sc"):
      case op("scn"):
        if (state_.space != nullptr) state_.colour = colour_in(*state_.space);
        [[fallthrough]];
      case op("SCN"):
        return walk_.content.uses_patterns |= run_ == 0 && operand(1).kind == Token::Kind::name, true;
      default: return false;
    }
  }

  bool follow_path(uint32_t code) {
    switch (code) {
      case op("m"): return path_.move_to(place(2)), true;
      case op("l"): return path_.line_to(place(2)), true;
      case op("c"): path_.curve_by(place(6)); [[fallthrough]];
      case op("v"):
      case op("y"): return path_.curve_by(place(4)), path_.curve_by(place(2)), true;
      case op("re"): return add_rectangle({number(4), number(3)}, {number(2), number(1)}), true;
      case op("W"):
      case op("W*"):
        if (keeps_passages()) {
          walk_.content.clips.push_back({passage(), state_.last_clip});
          state_.last_clip = static_cast<int>(walk_.content.clips.size()) - 1;
        }
        return will_clip_ = true;
      case op("f"):
      case op("F"):
      case op("f*"): return fill(passage()), end_path(), true;
      case op("B"):
      case op("B*"):
      case op("b"):
      case op("b*"): fill({}); [[fallthrough]];
      case op("S"):
      case op("s"): add_drawing(path_.bounds()); [[fallthrough]];
      case op("n"): return end_path(), true;
      case op("sh"): return add_drawing(bounds_of(state_.clip)), true;
      default: return false;
    }
  }

  void add_rectangle(Point corner, Point sides) {
    const auto corners = corners_between(corner, corner + sides);
    path_.move_to(state_.matrix.apply(corners[0]));
    for (size_t i = 1; i < corners.size(); ++i) path_.line_to(state_.matrix.apply(corners[i]));
  }

  void add_drawing(const Bounds& bounds) {
    if (!is_showing()) return;
    walk_.marks.add_drawing(bounds);
    walk_.content.has_drawings = true;
  }

  // With no passage, it can't be drawn elsewhere.
  void fill(Passage own) {
    if (!is_showing() || !path_.bounds().has_area()) return;
    if (walk_.fills >= most_fills || !path_.is_plain() || !is_regular(state_.matrix))
      return add_drawing(path_.bounds());
    const Polygon outline = clipped(path_.outline(), state_.clip);
    if (outline.empty()) return;
    ++walk_.fills;
    walk_.marks.add_fill(outline, state_.colour == gray_colour(255));
    walk_.content.layers.push_back(
        {nullptr, state_.matrix, outline, state_.colour, state_.opacity, state_.darkens, own});
    note_scan_in_clips();
  }

  void note_scan_in_clips() {
    std::vector<Clip>& clips = walk_.content.clips;
    for (int i = state_.last_clip; i >= 0 && !std::exchange(clips[i].holds_scan, true);) i = clips[i].outer;
  }

  void end_path() {
    if (std::exchange(will_clip_, false)) {
      state_.clip = clipped(state_.clip, path_.outline());
      state_.has_rough_clip |= !path_.is_plain();
    }
    path_ = {};
  }

  bool follow_text(uint32_t code) {
    TextStyle& style = state_.text;
    switch (code) {
      case op("BT"): return block_ = ++walk_.text_blocks, cursor_.move_to({}), true;
      case op("Tm"): return cursor_.move_to(given_matrix()), note_text_move(), true;
      case op("TD"): style.leading = -number(1); [[fallthrough]];
      case op("Td"): return cursor_.next_line({number(2), number(1)}), note_text_move(), true;
      case op("T*"): return cursor_.next_line({0, -style.leading}), note_text_move(), true;
      case op("TL"): return style.leading = number(1), true;
      case op("Tc"): return style.letter_spacing = number(1), true;
      case op("Tw"): return style.word_spacing = number(1), true;
      case op("Tz"): return style.stretch = number(1) / 100, true;
      case op("Tr"): return style.mode = static_cast<int>(std::clamp(number(1), 0.0, 8.0)), true;
      case op("Tf"):
        style.font = &walk_.resources.font(operand(2).name(), scope_);
        return style.size = number(1), true;
      case op("Tj"):
      case op("TJ"): return show(""), true;
      case op("\""):
        style.word_spacing = number(3);
        style.letter_spacing = number(2);
        operands_ = {operand(1)};
        [[fallthrough]];
      case op("'"):
        cursor_.next_line({0, -style.leading});
        return show(concat(text_of(style.word_spacing), " Tw ", text_of(style.letter_spacing), " Tc ")), true;
      default: return false;
    }
  }

  void note_text_move() { note_passage_in(walk_.content.text_moves); }

  void show(std::string setting) {
    const TextStyle& style = state_.text;
    const Transform to_page = compose(cursor_.matrix(), state_.matrix);
    Showing showing{passage(),
                    state_.matrix,
                    std::move(setting),
                    block_,
                    walk_.content.layers.size(),
                    style.is_invisible(),
                    cursor_.is_placed()};
    const auto letters =
        static_cast<double>(cursor_.show(operands_, style, keeps_passages() ? &showing.phrases : nullptr));
    const double area =
        std::abs(to_page.determinant() * style.size * style.size * style.stretch) * letters / 2;
    const Point middle = (to_page.apply({}) + state_.matrix.apply(cursor_.matrix().apply({}))) * 0.5;
    walk_.marks.add_text(middle, letters, area,
                         style.is_invisible() || !is_showing() || !holds(state_.clip, middle));
    state_.has_text_clip |= style.clips();
    if (!keeps_passages()) return;
    limits::words.check(walk_.words += static_cast<double>(std::max<size_t>(showing.phrases.size(), 1)));
    walk_.content.showings.push_back(std::move(showing));
    note_scan_in_clips();
  }

  bool follow_object(uint32_t code) {
    switch (code) {
      case op("Do"): return draw_object(operand(1).name()), true;
      case op("BI"):
        limits::objects_drawn.check(++walk_.objects_drawn);
        return draw_image(
                   std::make_shared<const Picture>(read_inline_image(tokens_, as_text(*bytes_), scope_))),
               true;
      case op("BMC"):
      case op("BDC"):
        ++marked_depth_;
        if (hidden_from_ == 0 && operand(2).name() == "/OC" &&
            walk_.resources.is_hidden(scope_["/Properties"][operand(1).name()]))
          hidden_from_ = marked_depth_;
        return true;
      case op("EMC"):
        if (marked_depth_ == hidden_from_) hidden_from_ = 0;
        return marked_depth_ = std::max(marked_depth_ - 1, 0), true;
      default: return false;
    }
  }

  void draw_object(const std::string& name) {
    limits::objects_drawn.check(++walk_.objects_drawn);
    const Object object = scope_["/XObject"][name];
    if (!object.is_stream()) fail_damaged("the page draws an image or a form that is missing");
    if (keeps_passages()) walk_.content.runs[run_].calls.push_back({name, start_});
    if (hidden_from_ != 0 || walk_.resources.is_hidden(object["/OC"])) return;
    const std::string kind = object["/Subtype"].name();
    if (kind == "/Image") draw_image(walk_.resources.picture(object, scope_));
    if (kind == "/Form") draw_form(name, object);
  }

  void draw_image(std::shared_ptr<const Picture> picture) {
    if (!is_showing() || !is_regular(state_.matrix)) return;
    if (state_.has_text_clip) walk_.marks.add_lettering();
    if (state_.has_soft_mask) walk_.content.has_masked_group = true;
    Layer layer{std::move(picture),
                state_.matrix,
                clipped(mapped(state_.matrix, polygon_of({{0, 0}, {1, 1}})), state_.clip),
                state_.colour,
                state_.opacity,
                state_.darkens,
                passage()};
    if (!layer.outline.empty())
      walk_.marks.add_image(layer.outline, layer.picture->pixels(),
                            layer.is_opaque() && !state_.has_rough_clip);
    walk_.content.layers.push_back(std::move(layer));
    note_scan_in_clips();
  }

  void draw_form(const std::string& name, const Object& form) {
    std::vector<ObjectId>& open = walk_.open_forms;
    if (std::ranges::count(open, form.id()) > 0) fail_damaged("a form draws itself");
    open.push_back(form.id());
    limits::form_depth.check(static_cast<double>(open.size()));
    GraphicsState state = state_;
    state.matrix = compose(form["/Matrix"].matrix(), state.matrix);
    if (const auto box = form["/BBox"].box())
      state.clip = clipped(state.clip, mapped(state.matrix, polygon_of(*box)));
    called_ = std::make_unique<Walker>(walk_, Run{walk_.resources.bytes_of(form), name, passage()},
                                       form["/Resources"].or_else(scope_), std::move(state));
  }

  Walk& walk_;
  const size_t run_;
  const std::shared_ptr<const Buffer> bytes_;
  Tokens tokens_;
  const Object scope_;
  GraphicsState state_;
  std::vector<GraphicsState> saved_;
  std::vector<Token> operands_;
  size_t start_ = 0;  // of the operator's first operand
  Path path_;
  bool will_clip_ = false;
  TextCursor cursor_;
  size_t block_ = ++walk_.text_blocks;
  int marked_depth_ = 0;
  int hidden_from_ = 0;  // the depth of the marked content that is off, or 0
  std::unique_ptr<Walker> called_;
};

// With no recursion, so that deep forms take none of the host's stack.
void walk_from(std::unique_ptr<Walker> page) {
  std::vector<std::unique_ptr<Walker>> open;
  open.push_back(std::move(page));
  while (!open.empty()) {
    if (auto form = open.back()->resume()) {
      open.push_back(std::move(form));
    } else {
      open.pop_back();
    }
  }
}

}  // namespace

Content content_of(const Structure& file, const PageNode& page, Detail detail) {
  if (!page.page.is_dictionary()) fail_damaged("the page is missing");
  const Frame frame = Frame::of(page);
  const auto walk =
      std::make_unique<Walk>(Walk{{}, detail, Resources(file.catalog(), detail), Marks(frame.box)});
  Content& content = walk->content;
  content.frame = frame;
  auto bytes = std::make_shared<Buffer>();
  const Object streams = page.page.entries()["/Contents"];
  if (!streams && streams.is_indirect()) fail_damaged("the page's content is missing");
  for (const Object& stream : streams.as_list()) {
    append_bytes(*bytes, *walk->resources.bytes_of(stream));
    bytes->push_back('\n');
  }
  walk_from(std::make_unique<Walker>(*walk, Run{bytes}, page["/Resources"],
                                     GraphicsState{{}, polygon_of(frame.box)}));
  content.is_scan = walk->marks.is_scan();
  content.has_hidden_text = walk->marks.has_hidden_text();
  content.has_stamp = walk->marks.has_any();
  content.has_annotations = static_cast<bool>(page.page["/Annots"].at(0));
  if (detail != Detail::passages) content.runs.clear();
  return std::move(content);
}

}  // namespace pixwarp::io::pdf
