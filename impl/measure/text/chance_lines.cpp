#include "measure/text/chance_lines.h"

#include <numeric>

namespace pixwarp::measure {
namespace {

// The share of the ink that is in lines: around one line, and on the whole page.
constexpr Ramp is_among_lines{0.3, 0.7};
constexpr Ramp is_mostly_text{0.5, 0.7};
constexpr Ramp has_some_text{0.2, 0.5};
// In heights.
constexpr Ramp is_too_long_for_chance{12, 30};

}  // namespace

std::vector<TextLine> without_chance_lines(std::vector<TextLine> lines, const Texture& texture) {
  std::vector<double> runs_in_lines(texture.tile_count());
  // Every eighth run of a glyph stands for the rest.
  constexpr size_t step = 8;
  const auto for_each_tile_of = [&](const TextLine& line, const auto& visit) {
    for (const Glyph& glyph : line.glyphs) {
      const std::span<const InkRun> runs = glyph.blob->runs;
      for (size_t i = 0; i < runs.size(); i += step)
        visit(texture.tile_at({1.0 * runs[i].first, 1.0 * runs[i].y}),
              static_cast<double>(std::min(step, runs.size() - i)));
    }
  };
  for (const TextLine& line : lines)
    for_each_tile_of(line, [&](size_t tile, double runs) { runs_in_lines[tile] += runs; });
  const double page_share =
      std::accumulate(runs_in_lines.begin(), runs_in_lines.end(), 0.0) / (texture.runs() + 1);
  for (TextLine& line : lines) {
    double in_lines = 0;
    double all = 1;
    for_each_tile_of(line, [&](size_t tile, double /*runs*/) {
      in_lines += runs_in_lines[tile];
      all += texture.runs_in(tile);
    });
    const double own_merit =
        line.clearness * std::max(has_some_text(page_share), is_too_long_for_chance(line.band.heights()));
    line.heading.support *= is_among_lines(in_lines / all) * std::max(is_mostly_text(page_share), own_merit);
  }
  std::erase_if(lines, [](const TextLine& line) { return line.heading.support <= 0; });
  return lines;
}

}  // namespace pixwarp::measure
