#include "scale/sharpen.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "runtime/parallel.h"
#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scale/sharpen.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::scale::HWY_NAMESPACE {

// A row as bytes in which a channel's neighbours are `Step` apart. Gray words need their bytes reversed.
template <int Step>
HWY_INLINE void reorder(Word* HWY_RESTRICT to, const Word* HWY_RESTRICT from, ptrdiff_t count) {
  for (ptrdiff_t i = 0; i < count; ++i) to[i] = Step == 1 ? __builtin_bswap32(from[i]) : from[i];
}

template <int Step, int Radius>
HWY_NOINLINE void sharpen_rows_by(Image& result, const Image& source, float fraction, int first, int end) {
  constexpr int side = 2 * Radius + 1;
  constexpr ptrdiff_t margin = ptrdiff_t{Radius} * Step;
  const ptrdiff_t stride = source.stride;
  const ptrdiff_t bytes = ptrdiff_t{source.width} * Step;
  std::vector<Word> lines((side + 1) * stride);  // a ring of source rows, then the result's row
  std::vector<uint16_t> column_sums(bytes);
  const auto line = [&](int y) HWY_ATTR { return &lines[y % side * stride]; };
  Word* finished = &lines[side * stride];
  for (int y = first - Radius; y < first + Radius; ++y) reorder<Step>(line(y), source.row(y), stride);
  for (int y = first; y < end; ++y) {
    reorder<Step>(line(y + Radius), source.row(y + Radius), stride);
    const auto* HWY_RESTRICT ring = reinterpret_cast<const uint8_t*>(lines.data());
    uint16_t* HWY_RESTRICT sums = column_sums.data();
    for (ptrdiff_t i = 0; i < bytes; ++i) {
      uint16_t sum = 0;
      for (int k = 0; k < side; ++k) sum += ring[4 * stride * k + i];
      sums[i] = sum;
    }
    std::copy_n(line(y), stride, finished);
    auto* HWY_RESTRICT levels = reinterpret_cast<uint8_t*>(finished);
    for (ptrdiff_t i = margin; i < bytes - margin; ++i) {
      uint16_t sum = 0;
      for (ptrdiff_t k = -margin; k <= margin; k += Step) sum += sums[i + k];
      const auto level = static_cast<float>(levels[i]);
      const float sharp = level + fraction * (level - (1.0F / (side * side)) * static_cast<float>(sum));
      levels[i] = static_cast<uint8_t>(std::clamp(static_cast<int>(sharp + 0x1.fffffep-2F), 0, 255));
    }
    if (Step == 4) {
      const Word* HWY_RESTRICT original = line(y);
      for (ptrdiff_t x = 0; x < stride; ++x) finished[x] = select_bits(alpha_bits, original[x], finished[x]);
    }
    reorder<Step>(result.row(y), finished, stride);
  }
}

// A radius of 1 or 2, for rows at least that far from the top and bottom.
void sharpen_rows(Image& result, const Image& source, Sharpening how, int first, int end) {
  const auto gray = how.radius == 1 ? sharpen_rows_by<1, 1> : sharpen_rows_by<1, 2>;
  const auto colour = how.radius == 1 ? sharpen_rows_by<4, 1> : sharpen_rows_by<4, 2>;
  (source.depth == 8 ? gray : colour)(result, source, how.fraction, first, end);
}

}  // namespace pixwarp::scale::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::scale {
namespace {

// A wide mask's window (after, last] along one axis. Near an edge it is cut short, and its mean made up for
// that.
struct WideWindow {
  int after;
  int last;
  float gain;

  WideWindow(int at, int radius, int size)
      : after(std::max(at - 1 - radius, 0)),
        last(std::min(at + radius, size - 1)),
        gain(static_cast<float>(2 * radius + 1) / static_cast<float>(last - after)) {}
};

// Leptonica rounds wide masks differently, and sharpens their edges too.
void sharpen_channel_widely(Image& result, const Image& source, Sharpening how, int shift) {
  const int x_radius = std::min(how.radius, (source.width - 1) / 2);
  const int y_radius = std::min(how.radius, (source.height - 1) / 2);
  if (x_radius == 0 || y_radius == 0) return;
  const auto level_at = [&](int x, int y) { return static_cast<int>(source.at(x, y) >> shift & 255); };
  const auto share =
      static_cast<float>(1.0 / (static_cast<float>(2 * x_radius + 1) * static_cast<float>(2 * y_radius + 1)));
  std::vector<int64_t> column_sums(source.width);
  std::vector<int64_t> running(source.width);
  int after = 0;
  int last = 0;
  const auto add_row = [&](int y, int sign) {
    for (int x = 0; x < source.width; ++x) column_sums[x] += int64_t{sign} * level_at(x, y);
  };
  for (int y = 0; y < source.height; ++y) {
    const WideWindow rows(y, y_radius, source.height);
    while (last < rows.last) add_row(++last, 1);
    while (after < rows.after) add_row(++after, -1);
    std::partial_sum(column_sums.begin(), column_sums.end(), running.begin());
    for (int x = 0; x < source.width; ++x) {
      const WideWindow columns(x, x_radius, source.width);
      const auto mean =
          static_cast<int>(share * static_cast<float>(running[columns.last] - running[columns.after]) + 0.5);
      const auto blurred =
          static_cast<int>(std::min(static_cast<float>(mean) * rows.gain * columns.gain, 255.0F));
      const int level = level_at(x, y);
      const auto sharp = static_cast<Word>(
          std::clamp(level + static_cast<int>(static_cast<float>(level - blurred) * how.fraction), 0, 255));
      result.set(x, y, select_bits(255U << shift, sharp << shift, result.at(x, y)));
    }
  }
}

}  // namespace

ImagePtr sharpened(const Image& source, Sharpening sharpening) {
  sharpening.fraction = std::min(sharpening.fraction, 1e6F);  // saturates all the same, without overflowing
  const int radius = sharpening.radius;
  if (radius > 2) {
    auto result = copy_image(source);
    for (int shift = source.depth == 8 ? 0 : 8; shift < source.depth; shift += 8)
      sharpen_channel_widely(*result, source, sharpening, shift);
    return result;
  }
  auto result = make_like(source);
  for_each_band(source.height, int64_t{4} * source.stride, [&](int first, int end) {
    const int inner_first = std::max(first, radius);
    const int inner_end = std::min(end, source.height - radius);
    for (int y = first; y < end; ++y) {
      if (y < inner_first || y >= inner_end) std::copy_n(source.row(y), source.stride, result->row(y));
    }
    if (inner_first < inner_end)
      PIXWARP_DISPATCH(sharpen_rows)(*result, source, sharpening, inner_first, inner_end);
  });
  return result;
}

}  // namespace pixwarp::scale
#endif
