// The window strategy for sampling 1 bpp. Positions within a window fit a byte, so a vector holds four times
// as many pixels as in the other strategies, and its result is a mask.
//
// Precondition, which `draw` checks: 0 <= x < 127, x is within a row, and 0 <= y < tables * table_rows,
// relative to the origin.
#if defined(PIXWARP_WARP_BIT_WINDOW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_BIT_WINDOW_INL_H
#undef PIXWARP_WARP_BIT_WINDOW_INL_H
#else
#define PIXWARP_WARP_BIT_WINDOW_INL_H
#endif

#include <cstring>

#include "warp/simd/window-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Below AVX-512, a table is one row of four words, or two rows of two.
template <int RowWords>
class BitWindow {
 public:
  static constexpr int depth = 1;
  static constexpr int taps = 1;
  static constexpr int bits = 0;
  static constexpr int group = 4 * lanes;
  static constexpr int row_words = RowWords;
  static constexpr Capacity capacity{.pixels = group,
                                     .columns = row_words == 4 ? 112 : 31,
                                     .rows = group + 4,
                                     .table_rows = HWY_TARGET == HWY_AVX3 ? 8 : 4 / row_words};
  static constexpr int table_rows = capacity.table_rows;

  static HWY_INLINE int draw_while_fitting(const Stretch& stretch, Fit fit) {
    return while_one_window_fits<BitWindow>(stretch, fit);
  }

  HWY_INLINE BitWindow(const Sampler& sampler, int tables)
      : stride_(sampler.source.stride),
        tables_(tables),
        last_column_(static_cast<uint8_t>(std::min({sampler.source.width - 1, 32 * row_words - 1, 126}))) {}

  HWY_INLINE bool draw(const Placement& window, const int32_t* us, const int32_t* vs, Word* row,
                       int first) const {
    const Bytes x = narrowed(us, window.x);
    const Bytes y = narrowed(vs, window.y);
    const auto last_row = static_cast<uint8_t>(tables_ * table_rows - 1);
    const Bytes excess = Or(SaturatedSub(x, Set(bytes, last_column_)), SaturatedSub(y, Set(bytes, last_row)));
    if (HWY_UNLIKELY(!AllTrue(bytes, Eq(excess, Zero(bytes))))) return false;

    // A word's leftmost pixel is in its last byte.
    Bytes index = Xor(ShiftRight<3>(x), Set(bytes, 3));
    if constexpr (table_rows > 1)
      index = Or(index, ShiftLeft<std::countr_zero(4U * row_words)>(And(y, Set(bytes, table_rows - 1))));
    Bytes found = read_table(window.origin, index);
    auto above = BitCast(signed_bytes, Not(y));  // negative until a table starts below the pixel
    for (int table = 1; table < tables_; ++table) {
      above = Add(above, Set(signed_bytes, table_rows));
      found = where_negative(above, read_table(window.origin + table * table_rows * stride_, index), found);
    }
    const Bytes bit = TableLookupBytes(BitCast(bytes, Set(hn::ScalableTag<uint64_t>(), 0x0102040810204080)),
                                       And(x, Set(bytes, 15)));
    const uint64_t blank = bits_of(bytes, Eq(in_bit_order(And(found, bit)), Zero(bytes)));
    const uint64_t ink = ~blank;
    std::memcpy(reinterpret_cast<uint8_t*>(row) + (first / 8 ^ (group == 16 ? 2 : 0)), &ink, group / 8);
    return true;
  }

 private:
  static HWY_INLINE Bytes where_negative(hn::Vec<decltype(signed_bytes)> sign, Bytes chosen, Bytes other) {
#if HWY_TARGET == HWY_AVX2
    return choose_bytes(BitCast(bytes, sign), chosen, other);  // which looks only at that bit
#else
    return IfThenElse(RebindMask(bytes, Lt(sign, Zero(signed_bytes))), chosen, other);
#endif
  }

  // Four vectors of positions less the origin, saturated. Word k of each 128-bit block comes from vector k.
  static HWY_INLINE Bytes narrowed(const int32_t* positions, int origin) {
    const auto vector = [&](ptrdiff_t k)
                            HWY_ATTR { return Sub(Load(ints, positions + k * lanes), Set(ints, origin)); };
    const SignedHalves first = packed(vector(0), vector(1));
    const SignedHalves second = packed(vector(2), vector(3));
#ifdef PIXWARP_X86
    return Bytes{PIXWARP_X86(packs_epi16)(first.raw, second.raw)};
#else
    const hn::Half<decltype(signed_bytes)> half;
    return BitCast(bytes, Combine(signed_bytes, DemoteTo(half, second), DemoteTo(half, first)));
#endif
  }

  // From that order to the one in which a mask's bits are a row's: each word's pixels from right to left.
  static HWY_INLINE Bytes in_bit_order(Bytes pixels) {
    static constexpr auto sources = [] {
      std::array<int32_t, lanes> all{};
      for (int i = 0; i < lanes; ++i) {
        const int quad = i ^ (std::min(lanes, 8) - 1);
        all[i] = quad % (lanes / 4) * 4 + quad / (lanes / 4);
      }
      return all;
    }();
    return BitCast(bytes, bytes_reversed(look_up(BitCast(words, pixels), LoadU(ints, sources.data()))));
  }

  HWY_INLINE Bytes read_table(const Word* first, Bytes index) const {
#if HWY_TARGET == HWY_AVX3
    return BitCast(bytes, look_up_bytes(stacked_rows<row_words>(words, first, stride_),
                                        stacked_rows<row_words>(words, first + 4 * stride_, stride_), index));
#else
    if constexpr (row_words == 4) return TableLookupBytes(BitCast(bytes, LoadDup128(words, first)), index);
    const hn::ScalableTag<uint64_t> rows;
    const auto row = [&](ptrdiff_t k)
                         HWY_ATTR { return BitCast(rows, spread<uint64_t>(first + k * stride_)); };
    return TableLookupBytes(BitCast(bytes, OddEven(row(1), row(0))), index);
#endif
  }

  ptrdiff_t stride_;
  int tables_;
  uint8_t last_column_;
};

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
