// The rules that mix two pairs of bytes, in 16-bit lanes. A pair is a half with the left neighbour in its low
// byte and the right one in its high byte.
#if defined(PIXWARP_WARP_PAIRS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_PAIRS_INL_H
#undef PIXWARP_WARP_PAIRS_INL_H
#else
#define PIXWARP_WARP_PAIRS_INL_H
#endif

#include "warp/sampler.h"
#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// A signed value times a fine fraction that is shifted up to 15 bits, rounded.
HWY_INLINE Halves times_fraction(Halves value, Halves fraction) {
  return BitCast(halves, MulFixedPoint15(BitCast(signed_halves, value), BitCast(signed_halves, fraction)));
}

// The smooth rule's [1 6 1], saturated, of bytes that are at most 32.
HWY_INLINE Halves blurred(Halves before, Halves middle, Halves after) {
  return BitCast(
      halves, SaturatedAdd(BitCast(bytes, Add(before, after)), BitCast(bytes, Mul(middle, Set(halves, 6)))));
}

// The pairs of a row's four channels, for the first two pixels of each 128-bit block and for the last two.
struct ColourPairs {
  Halves first, last;
};

HWY_INLINE ColourPairs paired(Words left, Words right) {
  return {BitCast(halves, InterleaveLower(bytes, BitCast(bytes, left), BitCast(bytes, right))),
          BitCast(halves, InterleaveUpper(bytes, BitCast(bytes, left), BitCast(bytes, right)))};
}

template <Blend Rule>
class PairBlender {
 public:
  // The fractions of the positions, in the form that the rule multiplies by.
  struct Weights {
    Halves across, down;
  };

  explicit HWY_INLINE PairBlender(const Sampler& sampler)
      : bias_(sampler.rounded ? 128 : 0), kept_(sampler.has_alpha ? all_ones : colour_bits) {}

  // Only the positions' fractions count.
  static HWY_INLINE Weights weights_at(Halves u, Halves v) {
    const Halves fx = And(u, Set(halves, (1 << fraction_bits(Rule)) - 1));
    const Halves fy = And(v, Set(halves, (1 << fraction_bits(Rule)) - 1));
    // Times 255 is a byte of -fx and one of fx.
    if constexpr (Rule == Blend::sixteenths) {
      return {Add(Mul(fx, Set(halves, 255)), Set(halves, 16)), fy};
    } else if constexpr (Rule == Blend::sixty_thirds) {
      return {Add(Mul(fx, Set(halves, 255)), Sub(Set(halves, 63), fy)), fy};
    } else {
      return {ShiftLeft<15 - fine_bits>(fx), ShiftLeft<15 - fine_bits>(fy)};
    }
  }

  // A level in each half. Differences wrap around, but the sums fit.
  HWY_INLINE Halves levels(Halves top, Halves bottom, const Weights& weights) const {
    if constexpr (Rule == Blend::sixteenths) {
      const Halves upper = dot_bytes(top, weights.across);
      const Halves rise = Sub(dot_bytes(bottom, weights.across), upper);
      return ShiftRight<8>(Add(Add(ShiftLeft<4>(upper), Set(halves, bias_)), Mul(rise, weights.down)));
    } else if constexpr (Rule == Blend::sixty_thirds) {
      const Halves sum = Add(dot_bytes(top, weights.across), dot_bytes(bottom, weights.down));
      constexpr uint16_t reciprocal = (1 << 20) / 63 + 1;  // exact for these sums
      return ShiftRight<4>(MulHigh(Add(sum, Set(halves, 31)), Set(halves, reciprocal)));
    } else {
      const Halves upper = fine_row(top, weights.across);
      const Halves rise = Sub(fine_row(bottom, weights.across), upper);
      return ShiftRight<7>(Add(Add(upper, Set(halves, 64)), times_fraction(rise, weights.down)));
    }
  }

  HWY_INLINE Words colours(const ColourPairs& top, const ColourPairs& bottom, Ints u, Ints v) const {
    static constexpr BlockBytes first({0, 1, 0, 1, 0, 1, 0, 1, 4, 5, 4, 5, 4, 5, 4, 5});
    static constexpr BlockBytes last({8, 9, 8, 9, 8, 9, 8, 9, 12, 13, 12, 13, 12, 13, 12, 13});
    const auto [across, down] = weights_at(BitCast(halves, u), BitCast(halves, v));
    const Bytes channels =
        packed(levels(top.first, bottom.first, {shuffled(across, first), shuffled(down, first)}),
               levels(top.last, bottom.last, {shuffled(across, last), shuffled(down, last)}));
    return And(BitCast(words, channels), Set(words, kept_));
  }

 private:
  // With seven bits below the level.
  static HWY_INLINE Halves fine_row(Halves pairs, Halves fraction) {
#ifdef PIXWARP_X86
    const Halves step = ShiftLeft<7>(dot_bytes(pairs, Set(halves, 0x01ff)));
    return Sub(times_fraction(step, fraction), dot_bytes(pairs, Set(halves, 0x0080)));  // as 0x80 is -128
#else
    const Halves left = ShiftLeft<7>(low_bytes(pairs));
    return Add(left, times_fraction(Sub(ShiftLeft<7>(high_bytes(pairs)), left), fraction));
#endif
  }

  uint16_t bias_;
  Word kept_;
};

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
