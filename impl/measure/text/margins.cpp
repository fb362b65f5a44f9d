#include "measure/text/margins.h"

namespace pixwarp::measure {
namespace {

// In pixels: letters differ by this much in the space that they keep beside them.
constexpr double flush = 2;

// Takes ends that are close together, as (across the lines, along them).
std::optional<Heading> margin_of(std::vector<Sample> ends, size_t least_count) {
  least_count = std::max(least_count, ends.size() * 2 / 3);
  for (const double tolerance : {2 * flush, flush}) {
    const Trend trend(ends);
    std::erase_if(ends, [&](const Sample& end) { return std::abs(trend.miss(end.at)) > tolerance; });
  }
  const Trend trend(ends);
  if (ends.size() < least_count || trend.leverage <= 0) return std::nullopt;
  constexpr double side_bearings_variance = 0.3;
  const double variance = trend.squared_misses(ends) / (trend.weight - 2) + side_bearings_variance;
  return Heading{-degrees_of(trend.slope), degrees_of(std::sqrt(variance / trend.leverage)), trend.weight};
}

}  // namespace

std::vector<Heading> find_margins(std::span<const TextLine> lines, double degrees) {
  const Frame frame(degrees);
  std::vector<Heading> margins;
  for (const bool at_start : {true, false}) {
    std::vector<Sample> ends;
    for (const TextLine& line : lines) {
      const double off = std::remainder(line.heading.degrees - degrees, 360);
      if (std::abs(std::remainder(off, 180)) > 2 + 2 * line.heading.error) continue;
      const bool first = at_start == (std::abs(off) < 90);
      const Glyph glyph = glyph_of(*(first ? line.glyphs.front() : line.glyphs.back()).blob, frame);
      ends.push_back({{glyph.middle(), at_start ? glyph.left : glyph.right}});
    }
    std::ranges::stable_sort(ends, {}, [](const Sample& end) { return end.at.y; });
    for (size_t first = 0, end = 1; end <= ends.size(); ++end) {
      if (end < ends.size() && ends[end].at.y - ends[end - 1].at.y < flush) continue;
      if (auto margin = margin_of({ends.data() + first, ends.data() + end}, 5 + ends.size() / 20)) {
        margin->degrees += degrees;
        margins.push_back(*margin);
      }
      first = end;
    }
  }
  return margins;
}

}  // namespace pixwarp::measure
