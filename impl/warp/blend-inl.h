// The blend rules, a vector of pixels at a time.
#if defined(PIXWARP_WARP_BLEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_BLEND_INL_H
#undef PIXWARP_WARP_BLEND_INL_H
#else
#define PIXWARP_WARP_BLEND_INL_H
#endif

#include "warp/fetch-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

template <int Depth, Blend Rule>
class Blender {
 public:
  static constexpr int taps = taps_of(Rule);

  explicit HWY_INLINE Blender(const Sampler& sampler)
      : bias_(sampler.rounded ? 128 : 0), has_alpha_(sampler.has_alpha) {}

  HWY_INLINE Words operator()(const Square<taps>& square, Ints u, Ints v) const {
    const Words fraction_mask = Set(words, (1U << fraction_bits(Rule)) - 1);
    const Words fx = And(BitCast(words, u), fraction_mask);
    const Words fy = And(BitCast(words, v), fraction_mask);
    if constexpr (Rule == Blend::nearest) {
      return square.at[0][0];
    } else if constexpr (Rule == Blend::linear || Rule == Blend::cubic || Rule == Blend::smooth) {
      return in_floats(square, fx, fy);
    } else if constexpr (Depth == 16) {
      return sixteenths(words, square.at[0][0], square.at[0][1], square.at[1][0], square.at[1][1], fx, fy);
    } else if constexpr (Depth == 8) {
      return in_halves(square, fx, fy, [](Halves pixel) HWY_ATTR { return pixel; });
    } else {
      // Two channels at a time: first blue and red, then alpha and green.
      const auto doubled = [](Words fraction) HWY_ATTR { return Or(fraction, ShiftLeft<16>(fraction)); };
      const Words high = in_halves(square, doubled(fx), doubled(fy),
                                   [](Halves pixel) HWY_ATTR { return ShiftRight<8>(pixel); });
      const Words low = in_halves(square, doubled(fx), doubled(fy),
                                  [](Halves pixel) HWY_ATTR { return And(pixel, Set(halves, 255)); });
      return OrAnd(ShiftLeft<8>(high), low, Set(words, has_alpha_ ? all_ones : colour_bits));
    }
  }

 private:
  // The differences wrap around, but the sum fits its lanes.
  template <class Tag, class V>
  HWY_INLINE V sixteenths(Tag tag, V top_left, V top_right, V bottom_left, V bottom_right, V fx, V fy) const {
    const auto between = [](V a, V b, V fraction)
                             HWY_ATTR { return Add(ShiftLeft<4>(a), Mul(Sub(b, a), fraction)); };
    const V sum = between(between(top_left, top_right, fx), between(bottom_left, bottom_right, fx), fy);
    return ShiftRight<8>(Add(sum, Set(tag, bias_)));
  }

  static HWY_INLINE Halves sixty_thirds(Halves own, Halves right, Halves below, Halves fx, Halves fy) {
    const Halves next = IfThenElse(Eq(fx, Zero(halves)), below, right);
    const Halves sum = Add(Add(Mul(own, Set(halves, 63)), Mul(Sub(next, own), Or(fx, fy))), Set(halves, 31));
    return ShiftRight<4>(MulHigh(sum, Set(halves, 16645)));  // 2^20 / 63, rounded up: exact for these sums
  }

  static HWY_INLINE Halves fine_linear(Halves top_left, Halves top_right, Halves bottom_left,
                                       Halves bottom_right, Halves fx, Halves fy) {
    const auto between = [](Halves a, Halves b, Halves fraction) HWY_ATTR {
      const auto scaled = BitCast(signed_halves, ShiftLeft<15 - fine_bits>(fraction));
      return Add(a, BitCast(halves, MulFixedPoint15(BitCast(signed_halves, Sub(b, a)), scaled)));
    };
    const Halves top = between(ShiftLeft<7>(top_left), ShiftLeft<7>(top_right), fx);
    const Halves bottom = between(ShiftLeft<7>(bottom_left), ShiftLeft<7>(bottom_right), fx);
    return ShiftRight<7>(Add(between(top, bottom, fy), Set(halves, 64)));
  }

  template <class ChannelOf>
  HWY_INLINE Words in_halves(const Square<taps>& square, Words x_fraction, Words y_fraction,
                             const ChannelOf& channel_of) const {
    const auto at = [&](int row, int column)
                        HWY_ATTR { return channel_of(BitCast(halves, square.at[row][column])); };
    const Halves fx = BitCast(halves, x_fraction);
    const Halves fy = BitCast(halves, y_fraction);
    if constexpr (Rule == Blend::sixteenths) {
      return BitCast(words, sixteenths(halves, at(0, 0), at(0, 1), at(1, 0), at(1, 1), fx, fy));
    } else if constexpr (Rule == Blend::sixty_thirds) {
      return BitCast(words, sixty_thirds(at(0, 0), at(0, 1), at(1, 0), fx, fy));
    } else {
      return BitCast(words, fine_linear(at(0, 0), at(0, 1), at(1, 0), at(1, 1), fx, fy));
    }
  }

  struct Weights {
    Floats of[taps];

    explicit HWY_INLINE Weights(Words fraction) {
      constexpr WeightPolynomials polynomials = weight_polynomials(Rule);
      const Floats f = Mul(to_floats(fraction), Set(floats, 1.0F / (1 << fine_bits)));
      for (int tap = 0; tap < taps; ++tap) {
        const int first_power = Rule == Blend::cubic ? 0 : 2;
        of[tap] = Set(floats, polynomials[tap][first_power]);
        for (int k = first_power + 1; k < 4; ++k)
          of[tap] = Add(Mul(of[tap], f), Set(floats, polynomials[tap][k]));
      }
    }
  };

  static HWY_INLINE Floats to_floats(Words value) { return ConvertTo(floats, BitCast(ints, value)); }

  static HWY_INLINE Words to_level(Floats value, Word largest) {
    return BitCast(words, round(Min(Max(value, Zero(floats)), Set(floats, static_cast<float>(largest)))));
  }

  template <class ValueOf>
  static HWY_INLINE Floats weighted_sum(const Square<taps>& square, const Weights& across,
                                        const Weights& down, const ValueOf& value_of) {
    const auto along = [&](int row) HWY_ATTR {
      Floats sum = Mul(across.of[0], value_of(square.at[row][0]));
      for (int column = 1; column < taps; ++column)
        sum = Add(sum, Mul(across.of[column], value_of(square.at[row][column])));
      return Mul(down.of[row], sum);
    };
    Floats sum = along(0);
    for (int row = 1; row < taps; ++row) sum = Add(sum, along(row));
    return sum;
  }

  HWY_INLINE Words in_floats(const Square<taps>& square, Words fx, Words fy) const {
    const Weights across(fx);
    const Weights down(fy);
    const auto sum_of = [&](const auto& value_of)
                            HWY_ATTR { return weighted_sum(square, across, down, value_of); };
    if constexpr (Depth < 32) {
      const Floats sum = sum_of([](Words pixel) HWY_ATTR { return to_floats(pixel); });
      return Depth == 1 ? to_level(Mul(sum, Set(floats, 255)), 255) : to_level(sum, max_value(Depth));
    } else {
      const auto alpha_of = [](Words pixel) HWY_ATTR { return to_floats(And(pixel, Set(words, 255))); };
      const Floats alpha = has_alpha_ ? sum_of(alpha_of) : Zero(floats);
      Words result = Zero(words);
      for (int byte = 0; byte < 3; ++byte) {
        const auto channel_of = [&](Words pixel)
                                    HWY_ATTR { return to_floats(pixel_in<8>(pixel, Set(ints, byte))); };
        const auto weighted = [&](Words pixel) HWY_ATTR { return Mul(channel_of(pixel), alpha_of(pixel)); };
        const Floats value =
            has_alpha_ ? Div(sum_of(weighted), Max(alpha, Set(floats, 0.5F))) : sum_of(channel_of);
        result = ShiftLeft<8>(Or(result, to_level(value, 255)));
      }
      return Or(result, to_level(alpha, 255));
    }
  }

  uint16_t bias_;
  bool has_alpha_;
};

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
