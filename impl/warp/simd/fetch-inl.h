// The pixels around a vector of positions, and the strategy that can always fetch them: gathers.
#if defined(PIXWARP_WARP_FETCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_FETCH_INL_H
#undef PIXWARP_WARP_FETCH_INL_H
#else
#define PIXWARP_WARP_FETCH_INL_H
#endif

#include <bit>

#include "warp/sampler.h"
#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// For each lane, a square of pixel values by row and column.
template <int Taps>
struct Square {
  Words at[Taps][Taps];
};

// The same square of bytes, read row by row, four to a word from its low end.
template <int Taps>
struct ByteSquare {
  Words quads[Taps * Taps / 4];
};

// The form in which a blend takes its pixels.
template <int Depth, int Taps>
using Neighbours = std::conditional_t<(Depth == 8 && Taps > 1), ByteSquare<Taps>, Square<Taps>>;

template <int Depth, int Taps>
HWY_INLINE Neighbours<Depth, Taps> as_neighbours(const Square<Taps>& square) {
  if constexpr (Depth == 8 && Taps > 1) {
    const auto tap = [&](int i) HWY_ATTR { return square.at[i / Taps][i % Taps]; };
    ByteSquare<Taps> packed;
    for (int i = 0; i < Taps * Taps; i += 4) {
      packed.quads[i / 4] =
          Or(Or(tap(i), ShiftLeft<8>(tap(i + 1))), Or(ShiftLeft<16>(tap(i + 2)), ShiftLeft<24>(tap(i + 3))));
    }
    return packed;
  } else {
    return square;
  }
}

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
