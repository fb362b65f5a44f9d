// The blend rules, a vector of pixels at a time.
#if defined(PIXWARP_WARP_BLEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_BLEND_INL_H
#undef PIXWARP_WARP_BLEND_INL_H
#else
#define PIXWARP_WARP_BLEND_INL_H
#endif

#include "warp/simd/fetch-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

template <int Depth, Blend Rule>
class Blender {
 public:
  static constexpr int taps = taps_of(Rule);

  explicit HWY_INLINE Blender(const Sampler& sampler)
      : bias_(sampler.rounded ? 128 : 0), has_alpha_(sampler.has_alpha) {}

  HWY_INLINE Words operator()(const Neighbours<Depth, taps>& pixels, Ints u, Ints v) const {
    const Words fraction_mask = Set(words, (1U << fraction_bits(Rule)) - 1);
    const Words fx = And(BitCast(words, u), fraction_mask);
    const Words fy = And(BitCast(words, v), fraction_mask);
    if constexpr (Rule == Blend::nearest) {
      return pixels.at[0][0];
    } else if constexpr (Rule == Blend::linear || Rule == Blend::cubic || Rule == Blend::smooth) {
      return in_floats(pixels, fx, fy);
    } else if constexpr (Rule == Blend::fine_cubic) {
      return fine_cubic(pixels, fx, fy);
    } else if constexpr (Depth == 8) {
      return gray_linear(pixels.quads[0], fx, fy);
    } else if constexpr (Depth == 16) {
      return sixteenths(words, pixels.at[0][0], pixels.at[0][1], pixels.at[1][0], pixels.at[1][1], fx, fy);
    } else {
      // Two channels at a time: first blue and red, then alpha and green.
      const Words high = in_halves(pixels, fx, fy, high_bytes);
      const Words low = in_halves(pixels, fx, fy, low_bytes);
      return OrAnd(ShiftLeft<8>(high), low, Set(words, has_alpha_ ? all_ones : colour_bits));
    }
  }

  // For fine_linear at 8 bpp, with a pixel in each half. Each half of a row holds a left and a right
  // neighbour.
  static HWY_INLINE Halves from_pairs(Words top, Words bottom, Halves fx, Halves fy) {
    return fine_column(fine_row(low_bytes(top), high_bytes(top), fx),
                       fine_row(low_bytes(bottom), high_bytes(bottom), fx), fy);
  }

 private:
  static HWY_INLINE Halves high_bytes(Words word) { return ShiftRight<8>(BitCast(halves, word)); }
  static HWY_INLINE Halves low_bytes(Words word) { return And(BitCast(halves, word), Set(halves, 255)); }

  // The differences wrap around, but the sum fits its lanes.
  template <class Tag, class V>
  HWY_INLINE V sixteenths(Tag tag, V top_left, V top_right, V bottom_left, V bottom_right, V fx, V fy) const {
    const auto between = [](V a, V b, V fraction)
                             HWY_ATTR { return Add(ShiftLeft<4>(a), Mul(Sub(b, a), fraction)); };
    const V sum = between(between(top_left, top_right, fx), between(bottom_left, bottom_right, fx), fy);
    return ShiftRight<8>(Add(sum, Set(tag, bias_)));
  }

  static HWY_INLINE Halves rounded_over_63(Halves sum) {
    return ShiftRight<4>(MulHigh(Add(sum, Set(halves, 31)),
                                 Set(halves, 16645)));  // 2^20 / 63, rounded up: exact for these sums
  }

  // A signed value times a fine fraction, rounded.
  static HWY_INLINE Halves times_fraction(Halves value, Halves fraction) {
    return BitCast(halves, MulFixedPoint15(BitCast(signed_halves, value),
                                           BitCast(signed_halves, ShiftLeft<15 - fine_bits>(fraction))));
  }

  static HWY_INLINE Halves fine_between(Halves a, Halves b, Halves fraction) {
    return Add(a, times_fraction(Sub(b, a), fraction));
  }
  static HWY_INLINE Halves fine_row(Halves left, Halves right, Halves fx) {
    return fine_between(ShiftLeft<7>(left), ShiftLeft<7>(right), fx);
  }
  static HWY_INLINE Halves fine_column(Halves top, Halves bottom, Halves fy) {
    return ShiftRight<7>(Add(fine_between(top, bottom, fy), Set(halves, 64)));
  }

  HWY_INLINE Words gray_linear(Words quad, Words fx, Words fy) const {
    if constexpr (Rule == Blend::sixteenths) {
      // 16 - f beside f, as (f ^ 15) + 1.
      const Words across = Add(Xor(shuffled(fx, 0), Set(words, 0x000f000f)), Set(words, 0x00010001));
      const Words down = Add(Xor(low_half_repeated(fy), Set(words, 15)), Set(words, 1));
      return ShiftRight<8>(Add(dot_halves(dot_bytes(quad, across), down), Set(words, bias_)));
    } else if constexpr (Rule == Blend::sixty_thirds) {
      const Words weights = Or(Xor(Or(fx, fy), Set(words, 63)), Or(ShiftLeft<8>(fx), ShiftLeft<16>(fy)));
      return BitCast(words, rounded_over_63(BitCast(
                                halves, dot_halves(dot_bytes(quad, weights), Set(words, 0x00010001)))));
    } else {
      const Words rows =
          BitCast(words, fine_row(low_bytes(quad), high_bytes(quad), BitCast(halves, low_half_repeated(fx))));
      const Halves level =
          fine_column(BitCast(halves, rows), BitCast(halves, ShiftRight<16>(rows)), BitCast(halves, fy));
      return And(BitCast(words, level), Set(words, 255));
    }
  }

  template <class ChannelsOf>
  HWY_INLINE Words in_halves(const Square<taps>& square, Words x_fraction, Words y_fraction,
                             const ChannelsOf& channels_of) const {
    const auto at = [&](int row, int column) HWY_ATTR { return channels_of(square.at[row][column]); };
    const Halves fx = BitCast(halves, low_half_repeated(x_fraction));
    const Halves fy = BitCast(halves, low_half_repeated(y_fraction));
    if constexpr (Rule == Blend::sixteenths) {
      return BitCast(words, sixteenths(halves, at(0, 0), at(0, 1), at(1, 0), at(1, 1), fx, fy));
    } else if constexpr (Rule == Blend::sixty_thirds) {
      const Halves next = IfThenElse(Eq(fx, Zero(halves)), at(1, 0), at(0, 1));
      return BitCast(
          words, rounded_over_63(Add(Mul(at(0, 0), Set(halves, 63)), Mul(Sub(next, at(0, 0)), Or(fx, fy)))));
    } else {
      return BitCast(words,
                     fine_column(fine_row(at(0, 0), at(0, 1), fx), fine_row(at(1, 0), at(1, 1), fx), fy));
    }
  }

  // Four values as two pairs of halves: those of taps 0 and 2, and of taps 1 and 3.
  struct Pairs {
    Words even, odd;

    HWY_INLINE Words dot(const Pairs& other) const {
      return Add(dot_halves(even, other.even), dot_halves(odd, other.odd));
    }
  };

  static HWY_INLINE Words joined_halves(Words low, Words high) {
    return OrAnd(And(low, Set(words, 0xffff)), high, Set(words, 0xffff0000));
  }

  static HWY_INLINE Pairs cubic_weights(Words fraction) {
    const auto from_tap = [f = BitCast(halves, low_half_repeated(fraction))](int tap) HWY_ATTR {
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

  static HWY_INLINE Words fine_cubic(const Neighbours<Depth, taps>& pixels, Words fx, Words fy) {
    const Pairs across = cubic_weights(fx);
    const Pairs down = cubic_weights(fy);
    const auto level = [&](const auto& row_at) HWY_ATTR {
      const auto rows_from = [&](int row) HWY_ATTR {
        return joined_halves(ShiftRight<7>(row_at(row).dot(across)),
                             ShiftLeft<9>(row_at(row + 2).dot(across)));
      };
      const Ints sum = BitCast(ints, Add(Pairs{rows_from(0), rows_from(1)}.dot(down), Set(words, 1 << 18)));
      return BitCast(words, Min(Max(ShiftRight<19>(sum), Zero(ints)), Set(ints, 255)));
    };
    if constexpr (Depth == 8) {
      return level([&](int row) HWY_ATTR {
        return Pairs{BitCast(words, low_bytes(pixels.quads[row])),
                     BitCast(words, high_bytes(pixels.quads[row]))};
      });
    } else {
      const auto channel = [&](Word byte) HWY_ATTR {
        return level([&](int row) HWY_ATTR {
          const auto pair = [&](int column) HWY_ATTR {
            const Words first = pixels.at[row][column];
            const Words second = pixels.at[row][column + 2];
            const Words both = byte >= 2 ? joined_halves(ShiftRight<16>(first), second)
                                         : joined_halves(first, ShiftLeft<16>(second));
            return BitCast(words, byte == 2 ? low_bytes(both) : high_bytes(both));
          };
          return Pairs{pair(0), pair(1)};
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
