#include "measure/ink/local_threshold.h"

#include <algorithm>
#include <vector>

namespace pixwarp::measure {
namespace {

constexpr int tile = 16;  // about a letter
constexpr int unknown = -1;

// In levels: a page whose strongest contrast is below the first is blank, and below the second may be all
// grain.
constexpr int faintest_contrast = 16;
constexpr int strongest_grain = 80;

struct Range {
  uint8_t low = 255;
  uint8_t high = 0;

  int contrast() const { return high - low; }
  void include(Range other) { *this = {std::min(low, other.low), std::max(high, other.high)}; }
};

struct Tiles {
  int64_t columns;
  int64_t rows;
  std::vector<Range> ranges;

  Range around(int64_t column, int64_t row) const {
    Range all;
    for (int64_t y = std::max<int64_t>(row - 1, 0); y < std::min(row + 2, rows); ++y) {
      for (int64_t x = std::max<int64_t>(column - 1, 0); x < std::min(column + 2, columns); ++x)
        all.include(ranges[y * columns + x]);
    }
    return all;
  }
};

// Bytes lie in a word from its low end, and gray pixels from its high end.
const uint8_t* bytes_of(const Image& gray, int64_t y) {
  return reinterpret_cast<const uint8_t*>(gray.row(y));
}

Tiles tiles_of(const Image& gray) {
  Tiles tiles{(gray.width - 1) / tile + 1, (gray.height - 1) / tile + 1, {}};
  tiles.ranges.resize(tiles.columns * tiles.rows);
  const size_t bytes = size_t{4} * gray.stride;
  std::vector<uint8_t> lows;
  std::vector<uint8_t> highs;
  for (int64_t row = 0; row < tiles.rows; ++row) {
    lows.assign(bytes, 255);
    highs.assign(bytes, 0);
    for (int64_t y = row * tile; y < std::min<int64_t>((row + 1) * tile, gray.height); ++y) {
      const uint8_t* levels = bytes_of(gray, y);
      std::transform(lows.begin(), lows.end(), levels, lows.begin(),
                     [](uint8_t a, uint8_t b) { return a < b ? a : b; });
      std::transform(highs.begin(), highs.end(), levels, highs.begin(),
                     [](uint8_t a, uint8_t b) { return a > b ? a : b; });
    }
    for (int64_t column = 0; column < tiles.columns; ++column) {
      Range range;
      for (int64_t x = column * tile; x < std::min<int64_t>((column + 1) * tile, gray.width); ++x)
        range.include({lows[x ^ 3], highs[x ^ 3]});
      tiles.ranges[row * tiles.columns + column] = range;
    }
  }
  return tiles;
}

int ranked(std::vector<int>& values, size_t rank) {
  std::ranges::nth_element(values, values.begin() + static_cast<ptrdiff_t>(rank));
  return values[rank];
}

// Above 255 if the page is all grain.
int least_contrast(const Tiles& tiles, double faintest) {
  std::vector<int> contrasts(tiles.ranges.size());
  std::ranges::transform(tiles.ranges, contrasts.begin(), &Range::contrast);
  const int grain = ranked(contrasts, contrasts.size() / 3);
  const int strongest = ranked(contrasts, contrasts.size() - 1 - std::min<size_t>(contrasts.size() / 20, 8));
  if (strongest < faintest_contrast || (strongest < strongest_grain && strongest < 2 * grain)) return 256;
  return std::clamp(2 * grain, static_cast<int>(strongest * faintest), strongest / 2);
}

// Far from any sharp contrast, one threshold serves the whole page: a dark bed is then all dark, and a smooth
// picture shows no trace of the tiles.
std::vector<int> thresholds_of(Tiles tiles, double faintest, int weight) {
  const int least = least_contrast(tiles, faintest);
  std::ranges::replace_if(
      tiles.ranges, [&](Range range) { return range.contrast() < least; }, Range{});
  std::vector<int> thresholds(tiles.ranges.size(), unknown);
  std::vector<int> known;
  for (int64_t i = 0; i < std::ssize(thresholds); ++i) {
    const Range range = tiles.around(i % tiles.columns, i / tiles.columns);
    if (range.contrast() > 0) thresholds[i] = known.emplace_back(range.low + range.contrast() * weight / 16);
  }
  std::ranges::replace(thresholds, unknown, known.empty() ? 0 : ranked(known, known.size() / 4));
  return thresholds;
}

}  // namespace

ImagePtr threshold_locally(const Image& gray, double faintest, int weight) {
  const Tiles tiles = tiles_of(gray);
  const std::vector<int> thresholds = thresholds_of(tiles, faintest, weight);
  auto bits = make_image(gray.size(), 1);
  const size_t bytes = size_t{4} * gray.stride;
  std::vector<uint8_t> limits(size_t{32} * bits->stride);
  std::vector<uint64_t> dark(limits.size() / 8);
  for (int y = 0; y < gray.height; ++y) {
    for (int64_t column = 0; y % tile == 0 && column < tiles.columns; ++column)
      std::fill_n(&limits[column * tile], tile, thresholds[y / tile * tiles.columns + column]);
    const uint8_t* levels = bytes_of(gray, y);
    std::transform(levels, levels + bytes, limits.begin(), reinterpret_cast<uint8_t*>(dark.data()),
                   std::less());
    // The product gathers eight bytes of 0 or 1 into its top byte, in the pixels' order.
    generate_row<8>(bits->row(y), 4 * bits->stride,
                    [&](int i) { return dark[i] * 0x1020408001020408 >> 56; });
    bits->clear_padding(y);
  }
  return bits;
}

}  // namespace pixwarp::measure
