#include "measure/view/foreground.h"

namespace pixwarp::measure {
namespace {

// Each pixel becomes the one that `choose` prefers in the square around it. The rows are taken as one long
// run, in which a window doubles by merging with a shifted copy of itself.
template <class Choose>
Levels spread(const Levels& levels, int radius, const Choose& choose) {
  Levels padded({levels.width + 2 * radius, levels.height + 2 * radius});
  for (int y = 0; y < padded.height; ++y) {
    const uint8_t* row = levels.row(std::clamp(y - radius, 0, levels.height - 1));
    std::fill_n(padded.row(y), radius, row[0]);
    std::fill_n(std::copy_n(row, levels.width, padded.row(y) + radius), radius, row[levels.width - 1]);
  }
  std::vector<uint8_t> merged(padded.values.size());
  for (const ptrdiff_t step : {1, padded.width}) {
    for (int window = 1; window <= 2 * radius; window *= 2) {
      const ptrdiff_t shift = step * std::min(window, 2 * radius + 1 - window);
      std::transform(padded.values.begin(), padded.values.end() - shift, padded.values.begin() + shift,
                     merged.begin(), choose);
      padded.values.swap(merged);
    }
  }
  Levels result(levels.size());
  for (int y = 0; y < result.height; ++y) std::copy_n(padded.row(y), result.width, result.row(y));
  return result;
}

}  // namespace

Levels dilated(const Levels& levels, int radius) {
  return spread(levels, radius, [](uint8_t a, uint8_t b) { return a > b ? a : b; });
}

Levels without_foreground(const Levels& levels, int radius) {
  return spread(dilated(levels, radius), radius, [](uint8_t a, uint8_t b) { return a < b ? a : b; });
}

Levels foreground_on(const Levels& levels, const Levels& paper) {
  Levels foreground(levels.size());
  std::transform(levels.values.begin(), levels.values.end(), paper.values.begin(), foreground.values.begin(),
                 [](int level, int white) {
                   const auto lost = static_cast<float>(std::max(white - level, 0));
                   return static_cast<uint8_t>(lost * 255 / (static_cast<float>(white) + dimmest_paper));
                 });
  return foreground;
}

template <class T>
Field<int16_t> softened(const Field<T>& levels) {
  Field<int16_t> result(levels.size());
  const int width = levels.width;
  std::vector<int16_t> padded(width + size_t{2});
  for (int y = 0; y < levels.height; ++y) {
    const T* above = levels.row(std::max(y - 1, 0));
    const T* row = levels.row(y);
    const T* below = levels.row(std::min(y + 1, levels.height - 1));
    int16_t* __restrict sums = padded.data() + 1;
    int16_t* __restrict out = result.row(y);
    for (int x = 0; x < width; ++x) sums[x] = static_cast<int16_t>(above[x] + 2 * row[x] + below[x]);
    for (int x = 0; x < width; ++x)
      out[x] = static_cast<int16_t>(static_cast<int16_t>(sums[x - 1] + 2 * sums[x] + sums[x + 1] + 8) >> 4);
  }
  return result;
}

template Field<int16_t> softened(const Levels&);
template Field<int16_t> softened(const Field<int16_t>&);

}  // namespace pixwarp::measure
