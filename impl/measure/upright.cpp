#include "measure/upright.h"

#include <string_view>

#include "measure/ink/ink.h"
#include "measure/letters/alphabet.h"

namespace pixwarp::measure {
namespace {

// A page of 300 dpi is looked at whole: at half size, letters touch and their openings close.
constexpr int dpi_for_letters = 210;
constexpr double least_letter_height = 6;
constexpr size_t most_glyphs = 500;

// Italics lean by 0.15 to 0.3, whichever way up they are.
constexpr double least_lean = 0.1;
constexpr double most_lean = 0.35;

// A clean letter is about 0.93 like its drawing, and a glyph of another script about 0.83 like the nearest.
constexpr double least_likeness = 0.86;
constexpr double least_margin = 0.02;  // over its likeness the other way up
constexpr double wrong_stature_penalty = 0.07;

// In clean Latin print half of the glyphs vote, and hardly one in a hundred of those dissents.
constexpr double least_turnout = 0.08;
constexpr double dissent_weight = 2.5;

// A line's glyphs, seen along its own slope.
struct Setting {
  Frame frame;
  std::vector<Glyph> glyphs;
  double lean = 0;  // x per y

  explicit Setting(const TextLine& line) : frame(line.heading.degrees) {
    double sum_xy = 0;
    double sum_yy = 0;
    for (const Glyph& glyph : line.glyphs) {
      const Blob& blob = *glyph.blob;
      glyphs.push_back(glyph_of(blob, frame));
      // Twice over, as the axis is doubled.
      const Point axis = frame.from_page(frame.from_page(blob.doubled_axis));
      if (axis.x > -0.25 * blob.length * blob.length) continue;  // only stems show it
      sum_xy += axis.y;
      sum_yy += blob.length * blob.length - length(axis) - axis.x;
    }
    lean = sum_yy > 0 ? std::clamp(sum_xy / sum_yy, -most_lean, 0.0) : 0;
    if (lean > -least_lean) lean = 0;
  }

  // Against its neighbours, since a line may curl.
  letters::Stature stature_of(size_t index) const {
    std::vector<Sample> tops;
    std::vector<Sample> bottoms;
    for (size_t i = index - std::min<size_t>(index, 7); i < std::min(index + 8, glyphs.size()); ++i) {
      tops.push_back({{glyphs[i].top}, glyphs[i].blob->area});
      bottoms.push_back({{glyphs[i].bottom}, glyphs[i].blob->area});
    }
    const double top = weighted_median(std::move(tops));
    const double bottom = weighted_median(std::move(bottoms));
    const double rise = (top - glyphs[index].top) - (glyphs[index].bottom - bottom);
    if (std::abs(rise) < 0.2 * (bottom - top) || glyphs[index].height() < bottom - top)
      return letters::Stature::level;
    return rise > 0 ? letters::Stature::rises : letters::Stature::sinks;
  }

  letters::Shape shape_of(const Blob& blob) const {
    const auto placed = [&](int x, int y) {
      const Point p = frame.from_page({1.0 * x, 1.0 * y});
      return Point{p.x - lean * p.y, p.y};
    };
    Bounds bounds;
    for (const InkRun& run : blob.runs) {
      bounds.include(placed(run.first, run.y));
      bounds.include(placed(run.end - 1, run.y));
    }
    letters::Sketch sketch({bounds.low - Point{0.5, 0.5}, bounds.high + Point{0.5, 0.5}});
    for (const InkRun& run : blob.runs) {
      for (int x = run.first; x < run.end; ++x) sketch.add_pixel(placed(x, run.y));
    }
    return letters::Shape(sketch);
  }
};

struct Match {
  char name = 0;
  double likeness = 0;
};

Match best_match(std::span<const letters::Letter> alphabet, const letters::Shape& shape,
                 letters::Stature stature) {
  Match best;
  for (const letters::Letter& letter : alphabet) {
    // Among capitals and digits, tall letters are level.
    const bool fits = letter.stature == stature ||
                      (letter.stature == letters::Stature::rises && stature == letters::Stature::level);
    const double likeness = shape.likeness(letter.shape) - (fits ? 0 : wrong_stature_penalty);
    if (likeness > best.likeness) best = {letter.name, likeness};
  }
  return best;
}

// The votes for one way up.
struct Votes {
  std::array<int, 128> by_name{};
  double count = 0;

  // How many of these letters have their part in the votes.
  ptrdiff_t variety(std::string_view names) const {
    return std::ranges::count_if(
        names, [&](char name) { return by_name[name] > std::max(count / 70, std::min(count / 30, 1.0)); });
  }

  // Other scripts have a few letters that look Latin, one way up or the other, but never the whole range.
  bool are_latin() const {
    return variety("aefghlrt") >= 4 || variety("ABEFGLPRTU") >= 5 || variety("23457") >= 3;
  }
};

class Ballot {
 public:
  explicit Ballot(std::span<const letters::Letter> alphabet) : alphabet_(alphabet) {}

  void add(const letters::Shape& shape, letters::Stature stature) {
    const letters::Stature turned = stature == letters::Stature::level   ? stature
                                    : stature == letters::Stature::rises ? letters::Stature::sinks
                                                                         : letters::Stature::rises;
    const std::array matches{best_match(alphabet_, shape, stature),
                             best_match(alphabet_, shape.upside_down(), turned)};
    ++glyphs_;
    for (const int way : {0, 1}) {
      if (matches[way].likeness < least_likeness ||
          matches[way].likeness < matches[1 - way].likeness + least_margin)
        continue;
      ++votes_[way].count;
      ++votes_[way].by_name[matches[way].name];
    }
  }

  // The lead in standard deviations of a fair coin, less a penalty for dissent; negative for upside down.
  double verdict() const {
    const auto [fewer, more] = std::ranges::minmax(votes_, {}, &Votes::count);
    if (more.count < least_turnout * glyphs_ || !more.are_latin()) return 0;
    const double lead =
        std::max(more.count - dissent_weight * fewer.count, 0.0) / std::sqrt(more.count + fewer.count);
    return votes_[0].count > votes_[1].count ? lead : -lead;
  }

 private:
  std::span<const letters::Letter> alphabet_;
  double glyphs_ = 0;
  std::array<Votes, 2> votes_;
};

// Latin letters stand side by side. The parts of a Hangul syllable, which can pass for L, T, C and E, also
// stand on one another.
bool is_stacked(const TextLine& line) {
  const auto is_on = [&](const Glyph& a, const Glyph& b) {
    const float lower = std::min(a.height(), b.height());
    return lower > 0.4 * line.band.height &&
           std::min(a.right, b.right) - b.left > std::min(a.width(), b.width()) / 2 &&
           std::min(a.bottom, b.bottom) - std::max(a.top, b.top) < lower / 2;
  };
  size_t pairs = 0;
  for (size_t i = 1; i < line.glyphs.size(); ++i)
    pairs += is_on(line.glyphs[i - 1], line.glyphs[i]) || (i > 1 && is_on(line.glyphs[i - 2], line.glyphs[i]))
                 ? 1
                 : 0;
  return 12 * pairs > line.glyphs.size();
}

double judge(std::span<const TextLine> lines, std::span<const letters::Letter> alphabet) {
  size_t total = 0;
  for (const TextLine& line : lines) total += line.glyphs.size();
  const size_t step = total / most_glyphs + 1;
  Ballot ballot(alphabet);
  size_t seen = 0;
  for (const TextLine& line : lines) {
    const Setting setting(line);
    for (size_t i = 0; i < setting.glyphs.size(); ++i) {
      const Glyph& glyph = setting.glyphs[i];
      const bool is_one_letter = glyph.height() >= std::max(0.55 * line.band.height, least_letter_height) &&
                                 glyph.width() < 1.9 * glyph.height();
      if (seen++ % step == 0 && is_one_letter)
        ballot.add(setting.shape_of(*glyph.blob), setting.stature_of(i));
    }
  }
  return ballot.verdict();
}

struct BothWays {
  std::vector<TextLine> across;
  std::vector<TextLine> upward;

  BothWays(const Marks& marks, const Skew& skew)
      : across(find_text_lines(marks, -skew.degrees)), upward(find_text_lines(marks, -90 - skew.degrees)) {}

  bool may_be_latin() const {
    ptrdiff_t lead = 0;
    for (const auto* lines : {&across, &upward}) {
      for (const TextLine& line : *lines) lead += std::ssize(line.glyphs) * (is_stacked(line) ? -1 : 1);
    }
    return lead > 0;
  }

  Upright judged(std::span<const letters::Letter> alphabet) const {
    return {judge(across, alphabet), judge(upward, alphabet)};
  }
};

}  // namespace

int Upright::quarter_turns() const {
  return std::abs(up) >= std::abs(left) ? (up >= 0 ? 0 : 2) : (left > 0 ? 1 : 3);
}

double Upright::confidence() const { return std::abs(std::abs(up) - std::abs(left)); }

Upright find_upright(const Image& page, const Survey& survey, const Skew& skew) {
  ImagePtr ink = find_ink(page, dpi_for_letters, survey.faintest);
  const Marks marks(survey.is_reversed ? reversed(*ink) : std::move(ink));
  const BothWays lines(marks, skew);
  if (!lines.may_be_latin()) return {};
  const std::vector<letters::Letter> alphabet = letters::draw_alphabet();
  const Upright found = lines.judged(alphabet);
  if (found.confidence() >= trusted_confidence) return found;
  // Faint print and faxes lose their hairlines, and their letters fall apart.
  const Marks mended(thickened(*marks.ink));
  return std::ranges::max(found, BothWays(mended, skew).judged(alphabet), {}, &Upright::confidence);
}

}  // namespace pixwarp::measure
