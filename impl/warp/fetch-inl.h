// Two strategies for fetching the pixels around a vector of positions: a window, and gathers.
#if defined(PIXWARP_WARP_FETCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_FETCH_INL_H
#undef PIXWARP_WARP_FETCH_INL_H
#else
#define PIXWARP_WARP_FETCH_INL_H
#endif

#include <bit>

#include "warp/lanes-inl.h"
#include "warp/sampler.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// For each lane, a square of pixel values by row and column.
template <int Taps>
struct Square {
  Words at[Taps][Taps];
};

template <int Depth>
inline constexpr int word_shift = std::countr_zero(32U / Depth);

// Pixel x, from the word that holds it.
template <int Depth>
HWY_INLINE Words pixel_in(Words word, Ints x) {
  if constexpr (Depth == 32) {
    return word;
  } else if constexpr (Depth == 8) {
    const Words own_word = Add(ShiftLeft<2>(And(Iota(words, 0), Set(words, 3))), Set(words, 0x80808003));
    return TableLookupBytesOr0(word, Xor(own_word, And(BitCast(words, x), Set(words, 3))));
  } else {
    const Words offset = And(ShiftLeft<std::countr_zero(unsigned{Depth})>(BitCast(words, x)), Set(words, 31));
    return ShiftRight<32 - Depth>(Shl(word, offset));
  }
}

// The window strategy. Neighbouring destination pixels mostly come from a few short source rows: load those
// into registers, a table at a time, and permute.
//
// Precondition: every tap lies within `width` pixels of the origin, and within the rows of `tables` tables,
// all of which lie inside the source.
template <int Depth, int Taps>
struct Window {
  // Wide enough for a vector of pixels that are up to about 1.6 apart.
  static constexpr int row_words = std::max(4, lanes* Depth / 16);
  static constexpr int width = row_words * 32 / Depth;
  static constexpr int table_rows = std::max(1, lanes / row_words);

  // Beyond this many tables, gathers are cheaper.
  static constexpr int most_tables = 20 / table_rows;

  struct Table {
    Words low, high;
  };

  template <class Tag>
  static HWY_INLINE hn::Vec<Tag> stacked_rows(Tag tag, const Word* first, ptrdiff_t stride) {
    if constexpr (hn::MaxLanes(Tag()) <= row_words) {
      return LoadU(tag, first);
    } else {
      const hn::Half<Tag> half;
      const Word* second = first + hn::MaxLanes(half) / row_words * stride;
      return Combine(tag, stacked_rows(half, second, stride), stacked_rows(half, first, stride));
    }
  }

  // The words at each column's index, from the table whose top row starts at `first`.
  static HWY_INLINE void read_table(const Word* first, ptrdiff_t stride, const Ints* index, Words* found) {
    const Words low = stacked_rows(words, first, stride);
    for (int column = 0; column < Taps; ++column) {
      if constexpr (row_words > lanes) {
        found[column] = look_up(low, LoadU(words, first + lanes), index[column]);
      } else {
        found[column] = look_up(low, index[column]);
      }
    }
  }

  // (x, y) is each lane's top left tap, relative to the origin.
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

// The gather strategy: slow, but it has no precondition and knows the edge rules.
// (x, y) is each lane's top left tap; the `lost` lanes have no source at all.
template <int Depth, int Taps>
HWY_INLINE Square<Taps> gather(const Sampler& sampler, Ints x, Ints y, Lanes lost) {
  const ImageView& source = sampler.source;
  const auto clamped = [](Ints value, int size)
                           HWY_ATTR { return Min(Max(value, Zero(ints)), Set(ints, size - 1)); };
  Square<Taps> square;
  for (int row = 0; row < Taps; ++row) {
    const Ints wanted_y = Add(y, Set(ints, row));
    const Ints tap_y = clamped(wanted_y, source.height);
    const Ints row_start = Mul(tap_y, Set(ints, static_cast<int32_t>(source.stride)));
    for (int column = 0; column < Taps; ++column) {
      const Ints wanted_x = Add(x, Set(ints, column));
      const Ints tap_x = clamped(wanted_x, source.width);
      const Words word =
          GatherIndex(words, source.data, Add(row_start, ShiftRight<word_shift<Depth>>(tap_x)));
      const Lanes filled =
          sampler.edge == Edge::blend_fill ? Not(And(Eq(tap_x, wanted_x), Eq(tap_y, wanted_y))) : lost;
      square.at[row][column] = choose(filled, Set(words, sampler.fill), pixel_in<Depth>(word, tap_x));
    }
  }
  return square;
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
