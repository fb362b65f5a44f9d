// The blend rules, a vector of pixels at a time.
#if defined(PIXWARP_WARP_BLEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_BLEND_INL_H
#undef PIXWARP_WARP_BLEND_INL_H
#else
#define PIXWARP_WARP_BLEND_INL_H
#endif

#include "warp/simd/cubic-inl.h"
#include "warp/simd/fetch-inl.h"
#include "warp/simd/pairs-inl.h"
#include "warp/weights.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

template <int Depth, Blend Rule>
class Blender {
 public:
  static constexpr int taps = taps_of(Rule);

  explicit HWY_INLINE Blender(const Sampler& sampler)
      : pairs_(sampler), bias_(sampler.rounded ? 128 : 0), has_alpha_(sampler.has_alpha) {}

  HWY_INLINE Words operator()(const Neighbours<Depth, Rule>& pixels, Ints u, Ints v) const {
    const Words fraction_mask = Set(words, (1U << fraction_bits(Rule)) - 1);
    const Words fx = And(BitCast(words, u), fraction_mask);
    const Words fy = And(BitCast(words, v), fraction_mask);
    if constexpr (Rule == Blend::nearest) {
      return pixels.at[0][0];
    } else if constexpr (blends_pairs(Rule, Depth)) {
      return in_pairs(pixels, u, v);
    } else if constexpr (Rule == Blend::sixteenths) {
      return deep_sixteenths(pixels, fx, fy);
    } else if constexpr (Rule == Blend::fine_cubic) {
      return fine_cubic(pixels, fx, fy);
    } else {
      return in_floats(pixels, fx, fy);
    }
  }

  HWY_INLINE const PairBlender<Rule>& pairs() const { return pairs_; }

 private:
  // Only each word's low byte is a level.
  HWY_INLINE Words in_pairs(const ByteSquare<2>& square, Ints u, Ints v) const {
    const Words quad = square.quads[0];
    return BitCast(words, pairs_.levels(BitCast(halves, quad), BitCast(halves, ShiftRight<16>(quad)),
                                        pairs_.weights_at(BitCast(halves, u), BitCast(halves, v))));
  }

  HWY_INLINE Words in_pairs(const Square<taps>& square, Ints u, Ints v) const {
    if constexpr (Depth == 32) {
      return pairs_.colours(paired(square.at[0][0], square.at[0][1]),
                            paired(square.at[1][0], square.at[1][1]), u, v);
    } else {
      // The words' high halves are zero, and stay so.
      const auto pair = [&](int row, int column) HWY_ATTR {
        return BitCast(halves, Or(square.at[row][column], ShiftLeft<8>(square.at[row][column + 1])));
      };
      const auto weights = pairs_.weights_at(BitCast(halves, u), BitCast(halves, v));
      if constexpr (Rule == Blend::smooth) {
        Halves rows[4];
        for (int k = 0; k < 4; ++k) rows[k] = ShiftLeft<2>(blurred(pair(k, 0), pair(k, 1), pair(k, 2)));
        return BitCast(words, pairs_.levels(blurred(rows[0], rows[1], rows[2]),
                                            blurred(rows[1], rows[2], rows[3]), weights));
      } else {
        return BitCast(words, pairs_.levels(pair(0, 0), pair(1, 0), weights));
      }
    }
  }

  // The differences wrap around, but the sum fits its lanes.
  HWY_INLINE Words deep_sixteenths(const Square<taps>& square, Words fx, Words fy) const {
    const auto between = [](Words a, Words b, Words fraction)
                             HWY_ATTR { return Add(ShiftLeft<4>(a), Mul(Sub(b, a), fraction)); };
    const auto along = [&](int row) HWY_ATTR { return between(square.at[row][0], square.at[row][1], fx); };
    return ShiftRight<8>(Add(between(along(0), along(1), fy), Set(words, bias_)));
  }

  static HWY_INLINE Words fine_cubic(const Neighbours<Depth, Rule>& pixels, Words fx, Words fy) {
    const FourTaps across = cubic_weights_at(fx);
    const FourTaps down = cubic_weights_at(fy);
    const auto level = [&](const auto& row_at) HWY_ATTR {
      return BitCast(words, Min(Max(cubic_level(row_at, across, down), Zero(ints)), Set(ints, 255)));
    };
    if constexpr (Depth == 8) {
      return level([&](int row) HWY_ATTR {
        const Halves both = BitCast(halves, pixels.quads[row]);
        return FourTaps{BitCast(words, low_bytes(both)), BitCast(words, high_bytes(both))};
      });
    } else {
      const auto channel = [&](Word byte) HWY_ATTR {
        return level([&](int row) HWY_ATTR {
          const auto pair = [&](int column) HWY_ATTR {
            const Words first = pixels.at[row][column];
            const Words second = pixels.at[row][column + 2];
            const Halves both = BitCast(halves, byte >= 2 ? joined_halves(ShiftRight<16>(first), second)
                                                          : joined_halves(first, ShiftLeft<16>(second)));
            return BitCast(words, byte == 2 ? low_bytes(both) : high_bytes(both));
          };
          return FourTaps{pair(0), pair(1)};
        });
      };
      return Or(ShiftLeft<24>(channel(3)), Or(ShiftLeft<16>(channel(2)), ShiftLeft<8>(channel(1))));
    }
  }

  struct Weights {
    Floats of[taps];

    explicit HWY_INLINE Weights(Words fraction) {
      constexpr WeightPolynomials polynomials = weight_polynomials(Rule);
      const Floats f = Mul(to_floats(fraction), Set(floats, 1.0F / (1 << fine_bits)));
      for (int tap = 0; tap < taps; ++tap) {
        of[tap] = Set(floats, polynomials.of_tap[tap][0]);
        for (int k = 1; k < polynomials.terms; ++k)
          of[tap] = Add(Mul(of[tap], f), Set(floats, polynomials.of_tap[tap][k]));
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
      return to_level(sum_of([](Words pixel) HWY_ATTR { return to_floats(pixel); }), max_value(Depth));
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

  PairBlender<Rule> pairs_;
  Word bias_;
  bool has_alpha_;
};

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
