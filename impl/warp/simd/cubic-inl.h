// The rule fine_cubic, for whichever values share a vector: one channel of many pixels, or all of a few.
#if defined(PIXWARP_WARP_CUBIC_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_CUBIC_INL_H
#undef PIXWARP_WARP_CUBIC_INL_H
#else
#define PIXWARP_WARP_CUBIC_INL_H
#endif

#include "warp/simd/pairs-inl.h"
#include "warp/weights.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Four values as two pairs of halves: those of taps 0 and 2, and of taps 1 and 3.
struct FourTaps {
  Words even, odd;

  HWY_INLINE Words dot(const FourTaps& other) const {
    return Add(dot_halves(even, other.even), dot_halves(odd, other.odd));
  }

  // In every word of each block.
  template <int Lane>
  HWY_INLINE FourTaps of_lane() const {
    return {hn::Broadcast<Lane>(even), hn::Broadcast<Lane>(odd)};
  }
};

HWY_INLINE Words joined_halves(Words low, Words high) {
  return BitCast(words, OddEven(BitCast(halves, high), BitCast(halves, low)));
}

// Only the position's fraction counts.
HWY_INLINE FourTaps cubic_weights_at(Words position) {
  const Halves fraction =
      And(BitCast(halves, low_half_repeated(position)), Set(halves, (1 << fine_bits) - 1));
  const Halves f = ShiftLeft<15 - fine_bits>(fraction);
  const auto from_tap = [&](int tap) HWY_ATTR {
    const auto coefficient = [&](int k) HWY_ATTR {
      return BitCast(halves, Set(words, static_cast<uint16_t>(cubic_coefficient(tap, k)) |
                                            static_cast<Word>(cubic_coefficient(tap + 2, k)) << 16));
    };
    Halves sum = coefficient(0);
    for (int k = 1; k < 4; ++k) sum = Add(times_fraction(sum, f), coefficient(k));
    return BitCast(words, sum);
  };
  return {from_tap(0), from_tap(1)};
}

// It may lie a little outside 0 to 255.
template <class RowAt>
HWY_INLINE Ints cubic_level(const RowAt& row_at, const FourTaps& across, const FourTaps& down) {
  const auto rows_from = [&](int row) HWY_ATTR {
    return joined_halves(ShiftRight<7>(row_at(row).dot(across)), ShiftLeft<9>(row_at(row + 2).dot(across)));
  };
  return ShiftRight<19>(
      BitCast(ints, Add(FourTaps{rows_from(0), rows_from(1)}.dot(down), Set(words, 1 << 18))));
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
