// Plain loops, which the compiler turns into vectors for each target.
#include "scale/squares.h"

#include <algorithm>
#include <array>

#include "runtime/parallel.h"
#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scale/squares.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::scale::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Of the source, for one pass. The sums stay in the first cache.
inline constexpr int bytes_at_once = 4096;
inline constexpr int longest_vector = 64;

struct Squaring {
  int side;
  Rounding rounding = Rounding::nearest;
  Word kept = colour_bits;
};

// In each of these, a Side other than 0 is the squares' own, so that their loops can be unrolled.
template <int Side>
HWY_INLINE void add_down(const uint8_t* HWY_RESTRICT top, ptrdiff_t pitch, int side, ptrdiff_t count,
                         uint16_t* HWY_RESTRICT sums) {
  for (ptrdiff_t i = 0; i < count; ++i) {
    uint16_t sum = top[i];
    for (int row = 1; row < Side; ++row) sum += top[row * pitch + i];
    sums[i] = sum;
  }
  for (int row = 1; Side == 0 && row < side; ++row) {
    for (ptrdiff_t i = 0; i < count; ++i) sums[i] += top[row * pitch + i];
  }
}

// A word's leftmost pixel is its last byte.
HWY_INLINE void put_in_order(uint16_t* sums, ptrdiff_t count) {
#if HWY_TARGET == HWY_SCALAR
  for (ptrdiff_t i = 0; i < count; i += 4) std::reverse(sums + i, sums + i + 4);
#else
  constexpr hn::ScalableTag<uint16_t> tag;
  for (ptrdiff_t i = 0; i < count; i += hn::MaxLanes(tag))
    Store(Reverse4(tag, Load(tag, sums + i)), tag, sums + i);
#endif
}

template <int Channels, int Side, bool Overlap>
HWY_INLINE void add_across(const uint16_t* HWY_RESTRICT sums, Squaring squares, ptrdiff_t pixels,
                           uint8_t* HWY_RESTRICT levels) {
  const int side = Side != 0 ? Side : squares.side;
  const auto count = static_cast<uint16_t>(side * side);
  const uint16_t bias = squares.rounding == Rounding::nearest ? count / 2 : 0;
  // With an overlap, the channels need not be told apart.
  constexpr int width = Overlap ? 1 : Channels;
  for (ptrdiff_t x = 0; x < pixels * (Channels / width); ++x) {
    for (int c = 0; c < width; ++c) {
      uint16_t total = bias;
      for (int k = 0; k < side; ++k) total += sums[x * (Overlap ? 1 : side * Channels) + k * Channels + c];
      levels[x * width + c] = total / count;
    }
  }
}

template <int Channels, int Side, bool Overlap>
void average_row_as(Word* row, int width, const ImageView& source, Squaring squares) {
  const int step = Overlap ? 1 : squares.side;
  const int at_once = ((bytes_at_once / Channels - squares.side) / step) & (-longest_vector / Channels);
  alignas(longest_vector) std::array<uint16_t, bytes_at_once + longest_vector> sums;
  for (int64_t x = 0; x < width; x += at_once) {
    const ptrdiff_t pixels = std::min<int64_t>(at_once, width - x);
    const ptrdiff_t bytes = (((pixels - 1) * step + squares.side) * Channels + 3) & -4;
    add_down<Side>(reinterpret_cast<const uint8_t*>(source.data) + x * step * Channels, 4 * source.stride,
                   squares.side, bytes, sums.data());
    if (Channels == 1) put_in_order(sums.data(), bytes);
    Word* HWY_RESTRICT words = row + x * Channels / 4;
    const ptrdiff_t count = (pixels * Channels + 3) / 4;
    words[count - 1] = 0;
    add_across<Channels, Side, Overlap>(sums.data(), squares, pixels, reinterpret_cast<uint8_t*>(words));
    for (ptrdiff_t i = 0; i < count; ++i)
      words[i] = Channels == 1 ? __builtin_bswap32(words[i]) : words[i] & squares.kept;
  }
}

// The commonest case, in one pass. Every other byte of a word has room beside it for the sum.
template <int Channels>
void average_overlapping_pairs(Word* HWY_RESTRICT row, int width, const ImageView& source, Squaring squares) {
  constexpr Word even_bytes = 0x00ff00ff;
  constexpr Word bias = 0x00020002;
  const Word* HWY_RESTRICT upper = source.data;
  const Word* HWY_RESTRICT lower = source.row(1);
  const auto down = [&](ptrdiff_t i, int shift) {
    return (upper[i] >> shift & even_bytes) + (lower[i] >> shift & even_bytes);
  };
  for (ptrdiff_t i = 0; i < ptrdiff_t{width} * Channels / 4; ++i) {
    const Word high = down(i, 8) + (Channels == 1 ? down(i, 0) : down(i + 1, 8)) + bias;
    const Word low =
        down(i, 0) + (Channels == 1 ? down(i, 8) << 16 | down(i + 1, 8) >> 16 : down(i + 1, 0)) + bias;
    row[i] =
        ((high << 6 & ~even_bytes) | (low >> 2 & even_bytes)) & (Channels == 1 ? all_ones : squares.kept);
  }
}

template <int Channels, bool Overlap>
auto by_side(int side) {
  constexpr std::array known = {
      Overlap ? average_overlapping_pairs<Channels> : average_row_as<Channels, 2, false>,
      average_row_as<Channels, 3, Overlap>, average_row_as<Channels, 4, Overlap>};
  return side >= 2 && side <= 4 ? known[side - 2] : average_row_as<Channels, 0, Overlap>;
}

void reduce_rows(Image& result, const ImageView& source, int side, Rounding rounding, int first, int end) {
  const auto average_row = source.depth == 8 ? by_side<1, false>(side) : by_side<4, false>(side);
  const int width = std::min(result.width, source.width / side);
  ImageView band = source;
  for (int y = first; y < end; ++y) {
    band.data = source.row(int64_t{side} * std::min(y, source.height / side - 1));
    result.row(y)[result.stride - 1] = 0;
    average_row(result.row(y), width, band, {side, rounding, result.has_alpha() ? all_ones : colour_bits});
    if (width < result.width) result.set(width, y, result.at(width - 1, y));
  }
}

void run_means(Word* means, Size size, ImageView source, int side) {
  constexpr int rows_ahead = 8;
  const auto average_row = source.depth == 8 ? by_side<1, true>(side) : by_side<4, true>(side);
  const ptrdiff_t stride = ptrdiff_t{size.width} * source.depth / 32;
  for (int y = 0; y < size.height; ++y, source.data += source.stride) {
    // The rows are short pieces of the source's, which no hardware prefetcher follows.
    for (ptrdiff_t i = 0; i <= stride; i += 16) prefetch(source.data, rows_ahead * source.stride + i);
    average_row(means + y * stride, size.width, source, {side});
  }
}

}  // namespace pixwarp::scale::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::scale {

void average_whole_squares(Image& result, const ImageView& source, int side, Rounding rounding) {
  for_each_band(result.height, int64_t{source.stride} * side / 2, [&](int first, int end) {
    PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, reduce_rows)(result, source, side, rounding, first, end);
  });
}

void running_means(Word* means, Size size, const ImageView& source, int side) {
  PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, run_means)(means, size, source, side);
}

}  // namespace pixwarp::scale
#endif
