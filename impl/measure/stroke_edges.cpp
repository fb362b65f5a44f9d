#include "measure/stroke_edges.h"

#include <algorithm>
#include <cstring>

#include "image/convert.h"
#include "raster/orient.h"
#include "scale/average.h"

namespace pixwarp {
namespace {

// A letter page at 300 dpi is looked at a quarter size, where body text is still several pixels high.
constexpr int64_t most_pixels = 800'000;

bool is_too_large(Size size) {
  return int64_t{size.width} * size.height > most_pixels && std::min(size.width, size.height) >= 8;
}

// The ink in each 4 x 4 cell, straight from the bits.
ImagePtr quarter_coverage(const Image& page) {
  auto cells = make_image({page.width / 4, page.height / 4}, 8);
  std::vector<Word> counts(size_t{2} * page.stride);
  const auto in_nibbles = [](Word word) {
    word -= word >> 1 & 0x55555555;
    return (word & 0x33333333) + (word >> 2 & 0x33333333);
  };
  const auto spread = [](Word nibbles) {
    nibbles = (nibbles | nibbles << 8) & 0x00ff00ff;
    return (nibbles | nibbles << 4) & 0x0f0f0f0f;
  };
  for (int y = 0; y < cells->height; ++y) {
    const Word* rows = page.row(int64_t{4} * y);
    for (ptrdiff_t i = 0, stride = page.stride; i < stride; ++i) {
      const Word upper = in_nibbles(rows[i]) + in_nibbles(rows[i + stride]);
      const Word lower = in_nibbles(rows[i + 2 * stride]) + in_nibbles(rows[i + 3 * stride]);
      counts[2 * i] = (spread(upper >> 16) + spread(lower >> 16)) * 15;
      counts[2 * i + 1] = (spread(upper & 0xffff) + spread(lower & 0xffff)) * 15;
    }
    std::copy_n(counts.begin(), cells->stride, cells->row(y));
  }
  return cells;
}

ImagePtr reduced_gray(const Image& page) {
  const bool by_quarters = page.depth == 1 && is_too_large({page.width / 2, page.height / 2});
  auto tones = by_quarters ? quarter_coverage(page) : to_byte_channels(page);
  while (is_too_large(tones->size())) {
    auto half = make_like(*tones, {tones->width / 2, tones->height / 2});
    average_pairs(*half, *tones);
    tones = std::move(half);
  }
  return tones->depth == 32 ? to_gray(*tones) : std::move(tones);
}

// Each byte becomes the pick of those from `reach` rows above it to `reach` rows below, by doubling.
template <class Pick>
void spread_vertically(std::vector<uint8_t>& bytes, std::vector<uint8_t>& scratch, ptrdiff_t row_bytes,
                       int reach, const Pick& pick) {
  const auto last = static_cast<ptrdiff_t>(bytes.size()) - row_bytes;
  for (int covered = 0; covered < reach;) {
    const int step = std::min(2 * covered + 1, reach - covered);
    for (ptrdiff_t at = 0; at <= last; at += row_bytes) {
      const uint8_t* above = &bytes[std::max<ptrdiff_t>(at - step * row_bytes, 0)];
      const uint8_t* own = &bytes[at];
      const uint8_t* below = &bytes[std::min(at + step * row_bytes, last)];
      uint8_t* __restrict picked = &scratch[at];
      for (ptrdiff_t i = 0; i < row_bytes; ++i) picked[i] = pick(own[i], pick(above[i], below[i]));
    }
    bytes.swap(scratch);
    covered += step;
  }
}

// The page with its thin features, light and dark, flattened: an opening, then a closing. The top and bottom
// rows are repeated first, so that a border counts as broad however little of it the scan shows.
ImagePtr background_of(const Image& gray) {
  const int reach = std::clamp(std::max(gray.width, gray.height) / 100, 4, 13);
  const ptrdiff_t row_bytes = ptrdiff_t{4} * gray.stride;
  const int margin = 2 * reach;
  std::vector<uint8_t> bytes((gray.height + size_t{2} * margin) * row_bytes);
  std::vector<uint8_t> scratch(bytes.size());
  for (int y = -margin; y < gray.height + margin; ++y) {
    std::memcpy(&bytes[(y + margin) * row_bytes], gray.row(std::clamp(y, 0, gray.height - 1)), row_bytes);
  }
  const auto least = [](uint8_t a, uint8_t b) { return a < b ? a : b; };
  const auto most = [](uint8_t a, uint8_t b) { return a > b ? a : b; };
  spread_vertically(bytes, scratch, row_bytes, reach, least);
  spread_vertically(bytes, scratch, row_bytes, 2 * reach, most);
  spread_vertically(bytes, scratch, row_bytes, reach, least);
  auto background = make_like(gray);
  std::memcpy(background->data, &bytes[margin * row_bytes], gray.height * row_bytes);
  return background;
}

}  // namespace

EdgeMap find_stroke_edges(const Image& page) {
  const auto gray = reduced_gray(page);
  const auto columns = reoriented(*gray, {.transpose = true});
  const auto backgrounds = reoriented(*background_of(*gray), {.transpose = true});
  EdgeMap edges(gray->width, gray->height - 1);
  std::vector<int16_t> detail(size_t{4} * columns->stride);
  for (int x = 0; x < edges.width(); ++x) {
    const Word* levels = columns->row(x);
    const Word* behind = backgrounds->row(x);
    for (ptrdiff_t i = 0; i < columns->stride; ++i) {
      for (int k = 0; k < 4; ++k)
        detail[4 * i + k] =
            static_cast<int16_t>((levels[i] >> (24 - 8 * k) & 255) - (behind[i] >> (24 - 8 * k) & 255));
    }
    int16_t* column = edges.column(x);
    for (int y = 0; y < edges.height(); ++y) column[y] = static_cast<int16_t>(detail[y + 1] - detail[y]);
  }
  return edges;
}

EdgeMap halved(const EdgeMap& edges) {
  EdgeMap half(edges.width() / 2, edges.height() / 2);
  for (int x = 0; x < half.width(); ++x) {
    const int16_t* left = edges.column(2 * x);
    const int16_t* right = edges.column(2 * x + 1);
    int16_t* column = half.column(x);
    for (ptrdiff_t y = 0; y < half.height(); ++y)
      column[y] = static_cast<int16_t>((left[2 * y] + left[2 * y + 1] + right[2 * y] + right[2 * y + 1]) / 2);
  }
  return half;
}

}  // namespace pixwarp
