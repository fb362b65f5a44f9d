#include "measure/upright.h"

#include "image/convert.h"
#include "measure/ink/ink.h"
#include "measure/letters/specimens.h"
#include "measure/text/chance_lines.h"
#include "raster/rasterop.h"

namespace pixwarp::measure {
namespace {

// A page of 300 dpi is looked at whole: at half size, letters touch and their openings close.
constexpr int dpi_for_letters = 210;

// As a share of the line's height: a lower glyph is an accent, and not a part of a syllable.
constexpr double lowest_part = 0.4;
// A line is stacked if more than one in this many of its glyphs stands on another.
constexpr int glyphs_per_stack = 12;

struct Ballot {
  size_t most_glyphs;

  // No label or ruler has the letters for so clear a verdict, and spreads them over the share below.
  double confidence_beyond_label;
};

constexpr Ballot whole_ballot{500, 7};
constexpr Ballot sample_ballot{200, 4.5};  // of a page that is known to be full of text
constexpr double spread_beyond_label = 0.2;

// Lines that run one way are a caption or a label if this many times as much text runs the other.
constexpr double body_over_label = 4;

// Our scripts' letters stand side by side. The parts of a Hangul syllable, which can pass for L, T, C and E,
// also stand on one another.
bool is_stacked(const TextLine& line) {
  const auto is_on = [&](const Glyph& a, const Glyph& b) {
    const float lower = std::min(a.height(), b.height());
    return lower > lowest_part * line.band.height &&
           std::min(a.right, b.right) - b.left > std::min(a.width(), b.width()) / 2 &&
           std::min(a.bottom, b.bottom) - std::max(a.top, b.top) < lower / 2;
  };
  size_t pairs = 0;
  for (size_t i = 1; i < line.glyphs.size(); ++i)
    pairs += is_on(line.glyphs[i - 1], line.glyphs[i]) || (i > 1 && is_on(line.glyphs[i - 2], line.glyphs[i]))
                 ? 1
                 : 0;
  return glyphs_per_stack * pairs > line.glyphs.size();
}

// Across the page, and up it.
using BothWays = std::array<std::vector<TextLine>, 2>;

bool may_be_alphabetic(const BothWays& both) {
  ptrdiff_t lead = 0;
  for (const auto& lines : both) {
    for (const TextLine& line : lines) lead += std::ssize(line.glyphs) * (is_stacked(line) ? -1 : 1);
  }
  return lead >= 0;
}

double support_of(std::span<const TextLine> lines) {
  double sum = 0;
  for (const TextLine& line : lines) sum += line.heading.support;
  return sum;
}

double area_under(std::span<const TextLine> lines) {
  Bounds bounds;
  for (const TextLine& line : lines) {
    for (const double end : {-1, 1}) bounds.include(line.band.at(end, 0));
  }
  return (bounds.high.x - bounds.low.x) * (bounds.high.y - bounds.low.y);
}

class Judge {
 public:
  Judge(const Image& page, const Skew& skew, const std::function<Quad()>& find_sheet, Ballot ballot)
      : page_(page),
        skew_(skew),
        find_sheet_(find_sheet),
        ballot_(ballot),
        alphabets_(letters::scripts().size()) {}

  // Nothing if the script has no letters.
  std::optional<Upright> verdict_on(const Marks& marks) {
    BothWays all{find_possible_lines(marks, -skew_.degrees), find_possible_lines(marks, -90 - skew_.degrees)};
    BothWays sure{without_chance_lines(all[0], marks.texture), without_chance_lines(all[1], marks.texture)};
    if (!may_be_alphabetic(sure)) return std::nullopt;
    const Upright found = on_sheet(sure, *marks.ink);
    // A title page or a form has so few words, among its rules, that they may pass for chance.
    const bool has_more = all[0].size() + all[1].size() > 2 * (sure[0].size() + sure[1].size());
    if (found.confidence() >= trusted_confidence || !has_more) return found;
    return std::ranges::max(found, on_sheet(all, *marks.ink), {}, &Upright::confidence);
  }

  // Whether the last verdict is too clear, and from too much of the image, to be a label's.
  bool is_of_body() const { return is_body_; }

 private:
  Upright on_sheet(BothWays& both, const Image& ink) {
    const Upright found = in_any_script(both);
    is_body_ = found.confidence() > ballot_.confidence_beyond_label &&
               area_under(both[found.quarter_turns() % 2]) > spread_beyond_label * ink.width * ink.height;
    if (!find_sheet_ || found.confidence() < trusted_confidence || is_body_) return found;
    const Surround background(
        mapped(scaling(1.0 * ink.width / page_.width, 1.0 * ink.height / page_.height), find_sheet_()), 0);
    size_t dropped = 0;
    for (auto& lines : both)
      dropped +=
          std::erase_if(lines, [&](const TextLine& line) { return background.holds(line.band.at(0, 0)); });
    return dropped > 0 ? in_any_script(both) : found;
  }

  Upright in_any_script(const BothWays& both) {
    std::array<std::vector<letters::Specimen>, 2> glyphs;
    for (const size_t way : {0, 1}) {
      if (body_over_label * support_of(both[way]) >= support_of(both[1 - way]))
        glyphs[way] = letters::specimens_of(both[way], ballot_.most_glyphs);
    }
    Upright best;
    for (size_t i = 0; i < alphabets_.size() && best.confidence() < trusted_confidence; ++i) {
      const letters::Script& script = letters::scripts()[i];
      if (alphabets_[i].empty()) alphabets_[i] = letters::draw_alphabet(script);
      const Upright found{letters::verdict_on(glyphs[0], script, alphabets_[i]),
                          letters::verdict_on(glyphs[1], script, alphabets_[i])};
      best = std::ranges::max(best, found, {}, &Upright::confidence);
    }
    return best;
  }

  const Image& page_;
  const Skew& skew_;
  const std::function<Quad()>& find_sheet_;
  Ballot ballot_;
  bool is_body_ = false;
  std::vector<std::vector<letters::Letter>> alphabets_;  // each is drawn when it is first needed
};

// The middle quarters of equal stripes that run along the text, side by side, without their colour.
ImagePtr quarter_of(const Image& page, Axis axis) {
  constexpr int stripes = 4;
  const bool are_rows = axis == Axis::horizontal;
  const int period = (are_rows ? page.height : page.width) / stripes;
  const int band = period / 4;
  const auto area_from = [&](int start) {
    return are_rows ? Rect{0, start, page.width, band} : Rect{start, 0, band, page.height};
  };
  const Size size = are_rows ? Size{page.width, stripes * band} : Size{stripes * band, page.height};
  ImagePtr sample;
  for (int i = 0; i < stripes; ++i) {
    ImagePtr stripe = raster::reframe(page, area_from(i * period + (period - band) / 2), 0);
    if (stripe->depth == 32) stripe = to_gray(*on_white(*stripe));
    if (!sample) sample = make_like(*stripe, size, Contents::zeroed);
    const Rect place = area_from(i * band);
    raster::rasterop(*sample, place, raster::copy_source, *stripe, place.x, place.y);
  }
  return sample;
}

}  // namespace

int Upright::quarter_turns() const {
  return std::abs(up) >= std::abs(left) ? (up >= 0 ? 0 : 2) : (left > 0 ? 1 : 3);
}

double Upright::confidence() const { return std::abs(std::abs(up) - std::abs(left)); }

Upright find_upright(const Image& page, const Survey& survey, const Skew& skew,
                     const std::function<Quad()>& find_sheet) {
  const auto as_dark = [&](ImagePtr ink) { return survey.is_reversed ? reversed(*ink) : std::move(ink); };
  Judge judge(page, skew, find_sheet, whole_ballot);
  const Marks marks(as_dark(find_ink(page, dpi_for_letters, survey.faintest)));
  const std::optional<Upright> found = judge.verdict_on(marks);
  if (!found) return {};
  Upright best = *found;
  const auto try_again = [&](ImagePtr ink) {
    best = std::ranges::max(best, judge.verdict_on(Marks(std::move(ink))).value_or(best), {},
                            &Upright::confidence);
  };
  // Faint print and faxes lose their hairlines, and their letters fall apart.
  if (best.confidence() < trusted_confidence) try_again(thickened(*marks.ink));
  // Worn type, a typewriter's and small print run together.
  if (best.confidence() < trusted_confidence && page.depth > 1 && !survey.is_reversed)
    try_again(find_lean_ink(page, dpi_for_letters, survey.faintest));
  return best;
}

std::optional<Upright> find_upright_in_sample(const Image& page, const Survey& survey, const Skew& skew) {
  constexpr int shortest_side = 1000;  // of a page that is worth sampling
  if (!survey.has_ample_text() || survey.is_reversed || std::min(page.width, page.height) < shortest_side)
    return std::nullopt;
  const bool is_sideways = survey.runs_down_the_page();
  const ImagePtr sample = quarter_of(page, is_sideways ? Axis::vertical : Axis::horizontal);
  const std::function<Quad()> no_sheet;
  Judge judge(*sample, skew, no_sheet, sample_ballot);
  // With a quarter of the area, it passes for a page of half the resolution.
  const std::optional<Upright> found =
      judge.verdict_on(Marks(find_ink(*sample, dpi_for_letters / 2, survey.faintest)));
  return found && judge.is_of_body() && found->quarter_turns() % 2 == (is_sideways ? 1 : 0) ? found
                                                                                            : std::nullopt;
}

}  // namespace pixwarp::measure
