#include "raster/orient.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "raster/rows.h"
#include "runtime/parallel.h"
#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/orient.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "image/lost_text.h"
#include "raster/select-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::raster::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Every other group of `Bits` bits, starting with the lowest.
template <int Bits>
inline constexpr Word low_groups = replicate(max_value(Bits), 2 * Bits);

template <int Depth>
HWY_INLINE Word reverse_pixels(Word word) {
  if constexpr (Depth == 32) {
    return word;
  } else if constexpr (Depth == 8) {
    return __builtin_bswap32(word);
  } else {
    return reverse_pixels<2 * Depth>((word >> Depth & low_groups<Depth>) |
                                     (word & low_groups<Depth>) << Depth);
  }
}

template <int Depth>
HWY_NOINLINE void reverse_words(Word* to, const Word* from, int count) {
  if (to != from) {
    for (int i = 0; i < count; ++i) to[i] = reverse_pixels<Depth>(from[count - 1 - i]);
    return;
  }
  Word* HWY_RESTRICT left = to;
  Word* HWY_RESTRICT right = to + count - 1;
  for (int i = 0; i < count / 2; ++i) {
    const Word saved = left[i];
    left[i] = reverse_pixels<Depth>(right[-i]);
    right[-i] = reverse_pixels<Depth>(saved);
  }
  if (count % 2 == 1) to[count / 2] = reverse_pixels<Depth>(to[count / 2]);
}

// Reverses a row's words, padding and all.
void reverse_row(Word* to, const Word* from, int count, int depth) {
  with_depth(depth, [&](auto known) HWY_ATTR { reverse_words<known>(to, from, count); });
}

// A tile is `side` words wide and as many pixels high as it is wide. Its pixels are transposed within
// squares of one word's width, all columns at once, and then the words between the squares.
inline constexpr hn::ScalableTag<Word> tile_row;
inline constexpr int side = HWY_LANES(Word);
using TileRow = hn::Vec<decltype(tile_row)>;

template <int Depth, int Bits = 16>
HWY_INLINE void transpose_within_words(TileRow* rows) {
  if constexpr (Bits >= Depth) {
    constexpr int distance = Bits / Depth;
    const TileRow low = Set(tile_row, low_groups<Bits>);
    for (int i = 0; i < 32 / Depth; ++i) {
      if ((i & distance) != 0) continue;
      const TileRow upper = rows[i];
      rows[i] = select_bits(low, hn::ShiftRight<Bits>(rows[i + distance]), upper);
      rows[i + distance] = select_bits(low, rows[i + distance], hn::ShiftLeft<Bits>(upper));
    }
    transpose_within_words<Depth, Bits / 2>(rows);
  }
}

HWY_INLINE void transpose_words([[maybe_unused]] TileRow* rows) {
#if HWY_TARGET != HWY_SCALAR
  for (int round = 1; round < side; round *= 2) {
    TileRow next[side];
    for (int i = 0; i < side / 2; ++i) {
      next[i] = ConcatEven(tile_row, rows[2 * i + 1], rows[2 * i]);
      next[side / 2 + i] = ConcatOdd(tile_row, rows[2 * i + 1], rows[2 * i]);
    }
    std::copy_n(next, side, rows);
  }
#endif
}

HWY_INLINE TileRow load_words(const Word* from, int64_t available) {
  if (available >= side) return LoadU(tile_row, from);
  std::array<Word, side> padded{};
  std::copy_n(from, available, padded.begin());
  return LoadU(tile_row, padded.data());
}

HWY_INLINE void store_words(TileRow row, Word* to, int64_t room) {
  if (room >= side) return StoreU(row, tile_row, to);
  std::memcpy(to, &row, room * sizeof(Word));
}

template <int Depth>
HWY_NOINLINE void transpose_tile(Image& result, const Image& source, Orientation orientation, int source_word,
                                 int result_word) {
  constexpr int per_word = 32 / Depth;
  const int squares = std::min(side, result.stride - result_word);
  // A tile's rows are too far apart for the hardware to prefetch those of the next.
  const ptrdiff_t rows_ahead = ptrdiff_t{orientation.flip_left_right ? -side : side} * per_word;
  TileRow tile[side][per_word];
  for (int square = 0; square < squares; ++square) {
    for (int i = 0; i < per_word; ++i) {
      const int y = (result_word + square) * per_word + i;
      const int from = orientation.flip_left_right ? source.height - 1 - y : y;
      prefetch(source.data, (from + rows_ahead) * source.stride + source_word + side - 1);
      tile[square][i] = y < source.height
                            ? load_words(source.row(from) + source_word, source.stride - source_word)
                            : Zero(tile_row);
    }
    transpose_within_words<Depth>(tile[square]);
  }
  for (int i = 0; i < per_word; ++i) {
    TileRow rows[side];
    for (int square = 0; square < side; ++square)
      rows[square] = square < squares ? tile[square][i] : Zero(tile_row);
    transpose_words(rows);
    for (int k = 0; k < side; ++k) {
      const int x = (source_word + k) * per_word + i;
      if (x >= source.width) break;
      Word* to = result.row(orientation.flip_top_bottom ? source.width - 1 - x : x) + result_word;
      prefetch(to, 2 * side - 1);
      store_words(rows[k], to, squares);
    }
  }
}

// The source's word columns [first, end) become rows of the result.
void transpose_columns(Image& result, const Image& source, Orientation orientation, int first, int end) {
  with_depth(source.depth, [&](auto known) HWY_ATTR {
    for (int result_word = 0; result_word < result.stride; result_word += side) {
      for (int word = first; word < end; word += side)
        transpose_tile<known>(result, source, orientation, word, result_word);
    }
  });
}

}  // namespace pixwarp::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::raster {

void flip(Image& result, const Image& source, Orientation orientation) {
  const bool in_place = result.data == source.data;
  const int last = source.height - 1;
  const int64_t padded_bits = int64_t{32} * source.stride;
  if (orientation.flip_top_bottom && in_place) {
    for (int y = 0; y < last - y; ++y)
      std::swap_ranges(result.row(y), result.row(y + 1), result.row(last - y));
  }
  const auto reverse = PIXWARP_DISPATCH(reverse_row);
  for_each_band(source.height, source.stride, [&](int first, int end) {
    for (int y = first; y < end; ++y) {
      const Word* from = source.row(orientation.flip_top_bottom && !in_place ? last - y : y);
      if (orientation.flip_left_right) {
        reverse(result.row(y), from, source.stride, source.depth);
      } else if (!in_place) {
        std::copy_n(from, source.stride, result.row(y));
      }
    }
    // Reversing put the padding first.
    if (orientation.flip_left_right && padded_bits != source.row_bits()) {
      shift_rows(result.row(first), result.row(first), padded_bits, end - first,
                 source.row_bits() - padded_bits, 0);
    }
  });
}

ImagePtr reoriented(const Image& source, Orientation orientation) {
  if (!orientation.transpose) {
    auto result = make_like(source);
    flip(*result, source, orientation);
    return result;
  }
  auto result = make_like(source, {source.height, source.width});
  std::swap(result->x_resolution, result->y_resolution);
  for_each_band(source.stride, int64_t{2} * source.height,
                [&, kernel = PIXWARP_DISPATCH(transpose_columns)](int first, int end) {
                  kernel(*result, source, orientation, first, end);
                });
  return with_text_lost(std::move(result));
}

}  // namespace pixwarp::raster
#endif
