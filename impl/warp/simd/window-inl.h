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

#include "warp/simd/blend-inl.h"
#include "warp/simd/store-inl.h"
#include "warp/simd/strategy-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Where a window lies: its first word, and the pixel position that reads it as top left tap.
struct Placement {
  const Word* origin;
  int x;
  int y;
};

// Draws groups from a window each, and returns where one didn't fit. A group's first and last pixels propose
// its window, and all its lanes check that they lie in it.
template <class Kind>
HWY_NOINLINE HWY_FLATTEN int while_one_window_fits(const Stretch& stretch, Fit fit) {
  constexpr int before = (Kind::taps - 1) / 2;
  const ImageView source = stretch.sampler.source;
  const Positions& at = stretch.at;
  const Kind kind(stretch.sampler, fit.tables);
  const int rows = fit.tables * Kind::capacity.table_rows + Kind::taps - 1;
  const int last_word = std::max((source.width >> word_shift<Kind::depth>)-Kind::row_words, 0);
  // A window wider than the source reads on into later rows, which must be there.
  const int last_top =
      source.height - rows -
      (source.stride < Kind::row_words ? (Kind::row_words - 1) / static_cast<int>(source.stride) : 0);
  const ptrdiff_t ahead =
      words_ahead(stretch.sampler, fit.slope, Kind::group) + Kind::taps * source.stride + Kind::row_words - 1;
  Word* HWY_RESTRICT row = stretch.row;
  for (int i = stretch.first, end = stretch.end; i < end; i += Kind::group) {
    const auto least = [](const int32_t* all) {
      return (std::min(all[0], all[Kind::group - 1]) >> Kind::bits) - before;
    };
    const int word = std::min(least(&at.u[i]) >> word_shift<Kind::depth>, last_word);
    const int top = std::min(least(&at.v[i]), last_top);
    if (HWY_UNLIKELY((word | top) < 0)) return i;
    const Placement window{source.row(top) + word, (word << word_shift<Kind::depth>)+before, top + before};
    prefetch(window.origin, ahead);
    // A steep vector of colours crosses many cache lines.
    for (int k = 0; Kind::depth == 32 && fit.tables > 3 && k < lanes; k += 8) {
      const ptrdiff_t below = (at.v[i + k] >> Kind::bits) + ptrdiff_t{rows} + 4;
      prefetch(source.data, below * source.stride + (at.u[i + k] >> Kind::bits));
    }
    if (HWY_UNLIKELY(!kind.draw(window, &at.u[i], &at.v[i], row, i))) return i;
  }
  return stretch.end;
}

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

// Permutes whole words, then picks each pixel out of its word. For any depth, but only with 512 bits is it
// quicker than plain loads.
template <int Depth, int Taps, int RowWords>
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

// Permutes bytes, which fetches four taps at once.
template <int Taps>
struct ByteWindow {
  static constexpr bool crosses_blocks = HWY_TARGET == HWY_AVX3;
  static constexpr int row_words = crosses_blocks ? 8 : 4;
  static constexpr int width = 4 * row_words;
  static constexpr int quads = Taps * Taps / 4;
  static constexpr int table_rows = crosses_blocks ? 5 - 4 / Taps : 1;
  static_assert(crosses_blocks || Taps == 4);

  static HWY_INLINE Words read_table(const Word* first, [[maybe_unused]] ptrdiff_t stride, Bytes index) {
#if HWY_TARGET == HWY_AVX3
    return look_up_bytes(stacked_rows<row_words>(words, first, stride),
                         stacked_rows<row_words>(words, first + 2 * stride, stride), index);
#else
    return TableLookupBytes(LoadDup128(words, first), BitCast(words, index));
#endif
  }

  static HWY_INLINE ByteSquare<Taps> fetch(const Word* origin, ptrdiff_t stride, int tables, Ints x, Ints y) {
    constexpr Word offsets = Taps == 4 ? 0x03020100 : 0x01000100 + width * 0x01010000;
    const Ints first_tap = crosses_blocks ? Add(x, ShiftLeft<5>(y)) : x;
    // A word's leftmost pixel is its last byte.
    Bytes index = Xor(Add(BitCast(bytes, low_byte_repeated(first_tap)), BitCast(bytes, Set(words, offsets))),
                      Set(bytes, 3));
    ByteSquare<Taps> square;
    for (int i = 0; i < quads; ++i) square.quads[i] = read_table(origin + i * stride, stride, index);
    for (int table = 1; table < tables; ++table) {
      origin += table_rows * stride;
      if constexpr (crosses_blocks) index = Sub(index, Set(bytes, table_rows * width));
      const Lanes reached = Gt(y, Set(ints, table * table_rows - 1));
      for (int i = 0; i < quads; ++i)
        square.quads[i] = choose(reached, read_table(origin + i * stride, stride, index), square.quads[i]);
    }
    return square;
  }
};

// Fetches a vector's neighbours through a word or byte window, and blends them. By default a row of words is
// enough for pixels that are up to about 1.6 apart.
template <int Depth, Blend Rule, int RowWords = std::max(4, (lanes * Depth) / 16)>
class VectorWindow {
  using Rows = std::conditional_t<takes_byte_square(Depth, Rule), ByteWindow<taps_of(Rule)>,
                                  WordWindow<Depth, taps_of(Rule), RowWords>>;

 public:
  static constexpr int depth = Depth;
  static constexpr int taps = taps_of(Rule);
  static constexpr int bits = fraction_bits(Rule);
  static constexpr int group = lanes;
  static constexpr int row_words = Rows::row_words;
  static constexpr Capacity capacity{.pixels = group,
                                     .columns = Rows::width - taps - std::max(16 / Depth, 1),
                                     .rows = group + 4,
                                     .table_rows = Rows::table_rows};

  static HWY_INLINE int draw_while_fitting(const Stretch& stretch, Fit fit) {
    return while_one_window_fits<VectorWindow>(stretch, fit);
  }

  HWY_INLINE VectorWindow(const Sampler& sampler, int tables)
      : blend_(sampler),
        stride_(sampler.source.stride),
        tables_(tables),
        columns_(std::max(std::min(Rows::width, sampler.source.width) - taps + 1, 0)) {}

  HWY_INLINE bool draw(const Placement& window, const int32_t* us, const int32_t* vs, Word* row,
                       int first) const {
    const Ints u = Load(ints, us);
    const Ints v = Load(ints, vs);
    const Ints x = Sub(ShiftRight<bits>(u), Set(ints, window.x));
    const Ints y = Sub(ShiftRight<bits>(v), Set(ints, window.y));
    const Lanes held =
        And(is_below(x, Set(ints, columns_)), is_below(y, Set(ints, tables_ * Rows::table_rows)));
    if (HWY_UNLIKELY(!AllTrue(ints, held))) return false;
    store_pixels<drawn_depth(Rule, Depth)>(blend_(Rows::fetch(window.origin, stride_, tables_, x, y), u, v),
                                           row, first);
    return true;
  }

 private:
  Blender<Depth, Rule> blend_;
  ptrdiff_t stride_;
  int tables_;
  int columns_;
};

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
