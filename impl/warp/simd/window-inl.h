// The window strategies. Neighbouring destination pixels mostly come from a few short source rows: load those
// into registers, a table at a time, and permute.
//
// Each takes every lane's top left tap (x, y), relative to the window's origin. Precondition:
// 0 <= x <= width - Taps, 0 <= y < tables * table_rows, every tap is a pixel of the source, and the window's
// rows lie within its raster.
#if defined(PIXWARP_WARP_WINDOW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_WINDOW_INL_H
#undef PIXWARP_WARP_WINDOW_INL_H
#else
#define PIXWARP_WARP_WINDOW_INL_H
#endif

#include "warp/simd/fetch-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// Where a window lies: its first word, and the pixel position that reads it as top left tap.
struct Placement {
  const Word* origin;
  int x;
  int y;
};

// Consecutive rows of `RowWords` words.
template <int RowWords, class Tag>
HWY_INLINE hn::Vec<Tag> stacked_rows(Tag tag, const Word* first, ptrdiff_t stride) {
  if constexpr (hn::MaxLanes(Tag()) <= RowWords) {
    return LoadU(tag, first);
  } else {
    const hn::Half<Tag> half;
    const Word* second = first + hn::MaxLanes(half) / RowWords * stride;
    return Combine(tag, stacked_rows<RowWords>(half, second, stride),
                   stacked_rows<RowWords>(half, first, stride));
  }
}

// Permutes whole words, then picks each pixel out of its word. For any depth.
// By default a row is wide enough for a vector of pixels that are up to about 1.6 apart.
template <int Depth, int Taps, int RowWords = std::max(4, (lanes * Depth) / 16)>
struct WordWindow {
  static constexpr int row_words = RowWords;
  static constexpr int width = row_words * 32 / Depth;
  static constexpr int table_rows = std::max(1, lanes / row_words);

  // The words at each column's index, from the table whose top row starts at `first`.
  static HWY_INLINE void read_table(const Word* first, ptrdiff_t stride, const Ints* index, Words* found) {
    const Words low = stacked_rows<row_words>(words, first, stride);
    for (int column = 0; column < Taps; ++column) {
      if constexpr (row_words > lanes) {
        found[column] = look_up(low, LoadU(words, first + lanes), index[column]);
      } else {
        found[column] = look_up(low, index[column]);
      }
    }
  }

  static HWY_INLINE Square<Taps> fetch(const Word* origin, ptrdiff_t stride, int tables, Ints x, Ints y) {
    Ints index[Taps];
    for (int column = 0; column < Taps; ++column) {
      index[column] = ShiftRight<word_shift<Depth>>(Add(x, Set(ints, column)));
      if constexpr (table_rows > 1)
        index[column] = Add(index[column], ShiftLeft<std::countr_zero(unsigned{row_words})>(y));
    }
    Square<Taps> latest;
    for (int row = 0; row < Taps; ++row) read_table(origin + row * stride, stride, index, latest.at[row]);
    Square<Taps> square = latest;
    for (int table = 1; table < tables; ++table) {
      origin += table_rows * stride;
      const Lanes reached = Gt(y, Set(ints, table * table_rows - 1));
      for (int row = 0; row < Taps; ++row) {
        if (row + table_rows < Taps) {
          for (int column = 0; column < Taps; ++column)
            latest.at[row][column] = latest.at[row + table_rows][column];
        } else {
          read_table(origin + row * stride, stride, index, latest.at[row]);
        }
        for (int column = 0; column < Taps; ++column) {
          square.at[row][column] = choose(reached, latest.at[row][column], square.at[row][column]);
        }
      }
    }
    for (auto& row : square.at) {
      for (int column = 0; column < Taps; ++column)
        row[column] = pixel_in<Depth>(row[column], Add(x, Set(ints, column)));
    }
    return square;
  }
};

// Permutes bytes, which fetches four taps at once. For blends at 8 bpp.
template <int Taps>
struct ByteWindow {
  static constexpr bool crosses_blocks = HWY_TARGET == HWY_AVX3;
  static constexpr int row_words = crosses_blocks ? 8 : 4;
  static constexpr int width = 4 * row_words;
  static constexpr int quad_rows = Taps == 2 ? 2 : 1;
  static constexpr int table_rows = crosses_blocks ? 5 - quad_rows : 1;

  static HWY_INLINE Words read_quad(const Word* first, ptrdiff_t stride, Bytes index) {
#if HWY_TARGET == HWY_AVX3
    return look_up_bytes(stacked_rows<row_words>(words, first, stride),
                         stacked_rows<row_words>(words, first + 2 * stride, stride), index);
#else
    const auto from_row = [&](int row, Word unwanted) HWY_ATTR {
      return TableLookupBytesOr0(LoadDup128(words, first + row * stride),
                                 Or(BitCast(words, index), Set(words, unwanted)));
    };
    return quad_rows == 1 ? from_row(0, 0) : Or(from_row(0, 0x80800000), from_row(1, 0x00008080));
#endif
  }

  static HWY_INLINE ByteSquare<Taps> fetch(const Word* origin, ptrdiff_t stride, int tables, Ints x, Ints y) {
    constexpr Word offsets = Taps == 4 ? 0x03020100 : 0x01000100 + (crosses_blocks ? width * 0x01010000 : 0);
    const Ints first_tap = crosses_blocks ? Add(x, ShiftLeft<5>(y)) : x;
    // A word's leftmost pixel is its last byte.
    Bytes index = Xor(Add(BitCast(bytes, low_byte_repeated(first_tap)), BitCast(bytes, Set(words, offsets))),
                      Set(bytes, 3));
    ByteSquare<Taps> square;
    for (int i = 0; i < Taps * Taps / 4; ++i) square.quads[i] = read_quad(origin + i * stride, stride, index);
    for (int table = 1; table < tables; ++table) {
      origin += table_rows * stride;
      if constexpr (crosses_blocks) index = Sub(index, Set(bytes, table_rows * width));
      const Lanes reached = Gt(y, Set(ints, table * table_rows - 1));
      for (int i = 0; i < Taps * Taps / 4; ++i) {
        square.quads[i] = choose(reached, read_quad(origin + i * stride, stride, index), square.quads[i]);
      }
    }
    return square;
  }
};

template <int Depth, int Taps>
using Window = std::conditional_t<(Depth == 8 && Taps > 1), ByteWindow<Taps>, WordWindow<Depth, Taps>>;

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
