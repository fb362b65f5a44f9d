#include "scale/extremes.h"

#include <algorithm>
#include <vector>

#include "runtime/parallel.h"

namespace pixwarp::scale {
namespace {

// Leaves in line[x] the best level of the cell whose top left pixel is (x, top).
template <class Better>
void sweep_cells(const Image& source, int64_t top, Size cell, const Better& better, std::vector<Word>& line) {
  auto* levels = reinterpret_cast<uint8_t*>(line.data());
  const auto merge = [&](const uint8_t* others, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; ++i) levels[i] = better(levels[i], others[i]);
  };
  std::copy_n(source.row(top), source.stride, line.begin());
  for (int i = 1; i < cell.height; ++i)
    merge(reinterpret_cast<const uint8_t*>(source.row(top + i)), ptrdiff_t{4} * source.stride);
  for (Word& word : line) word = __builtin_bswap32(word);
  // Each pass doubles the columns that a level speaks for.
  for (int covered = 1; covered < cell.width;) {
    const int step = std::min(covered, cell.width - covered);
    merge(levels + step, source.width - step);
    covered += step;
  }
}

}  // namespace

void keep_extremes(Image& result, const Image& source, Size cell, Extreme which) {
  const auto darker = [](uint8_t a, uint8_t b) { return std::min(a, b); };
  const auto lighter = [](uint8_t a, uint8_t b) { return std::max(a, b); };
  for_each_band(result.height, int64_t{source.stride} * cell.height, [&](int first, int end) {
    std::vector<Word> line(source.stride);
    std::vector<Word> lows(which == Extreme::range ? source.stride : 0);
    for (int y = first; y < end; ++y) {
      const int64_t top = int64_t{y} * cell.height;
      which == Extreme::least ? sweep_cells(source, top, cell, darker, line)
                              : sweep_cells(source, top, cell, lighter, line);
      auto* __restrict levels = reinterpret_cast<uint8_t*>(line.data());
      if (which == Extreme::range) {
        sweep_cells(source, top, cell, darker, lows);
        std::transform(levels, levels + source.width, reinterpret_cast<const uint8_t*>(lows.data()), levels,
                       std::minus());
      }
      generate_row<8>(result.row(y), result.width, [&](ptrdiff_t x) { return levels[x * cell.width]; });
    }
  });
}

}  // namespace pixwarp::scale
