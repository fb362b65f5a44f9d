// The pixels around a vector of positions, and fetching them one by one.
#if defined(PIXWARP_WARP_FETCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_FETCH_INL_H
#undef PIXWARP_WARP_FETCH_INL_H
#else
#define PIXWARP_WARP_FETCH_INL_H
#endif

#include <bit>
#include <cstring>

#include "warp/sampler.h"
#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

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

// Two rows of a pair come in one permute only with AVX-512.
constexpr bool takes_byte_square(int depth, Blend rule) {
  return depth == 8 && (rule == Blend::fine_cubic || (HWY_TARGET == HWY_AVX3 && blends_pairs(rule, depth)));
}

// The form in which a blend takes its pixels.
template <int Depth, Blend Rule>
using Neighbours =
    std::conditional_t<takes_byte_square(Depth, Rule), ByteSquare<taps_of(Rule)>, Square<taps_of(Rule)>>;

template <int Depth, Blend Rule, int Taps = taps_of(Rule)>
HWY_INLINE Neighbours<Depth, Rule> as_neighbours(const Square<Taps>& square) {
  if constexpr (takes_byte_square(Depth, Rule)) {
    const auto tap = [&](int i) HWY_ATTR { return square.at[i / Taps][i % Taps]; };
    ByteSquare<Taps> narrow;
    for (int i = 0; i < Taps * Taps; i += 4) {
      narrow.quads[i / 4] =
          Or(Or(tap(i), ShiftLeft<8>(tap(i + 1))), Or(ShiftLeft<16>(tap(i + 2)), ShiftLeft<24>(tap(i + 3))));
    }
    return narrow;
  } else {
    return square;
  }
}

template <int Depth>
inline constexpr int word_shift = std::countr_zero(32U / Depth);

template <Blend Rule>
HWY_INLINE Ints first_tap(Ints position) {
  return Sub(ShiftRight<fraction_bits(Rule)>(position), Set(ints, (taps_of(Rule) - 1) / 2));
}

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

// One or two words, over and over.
template <class T>
HWY_INLINE Words spread(const Word* first) {
  T value;
  std::memcpy(&value, first, sizeof value);
  return BitCast(words, Set(hn::ScalableTag<T>(), value));
}

// The first block of one vector and, if there is one, the second of another.
template <class V>
HWY_INLINE V by_blocks(V first, V second) {
  return lanes == 4 ? first : ConcatUpperLower(hn::DFromV<V>(), second, first);
}

// A vector of T, whose lane k starts at data[offsets[k]] in the first 128-bit block, and at data[offsets[4 +
// k]] in the second. Spreading costs only a load, so this beats AVX2's own gather.
template <class T, int Size = 4 * lanes>
HWY_INLINE Words loaded(const Word* data, const int32_t* offsets) {
  if constexpr (Size == sizeof(T)) {
    return spread<T>(data + static_cast<Word>(*offsets));
  } else if constexpr (Size == 32) {
    return by_blocks(loaded<T, 16>(data, offsets), loaded<T, 16>(data, offsets + 4));
  } else {
    const hn::ScalableTag<std::conditional_t<Size == 16, uint64_t, Word>> half;
    constexpr size_t in_half = Size / 2 / sizeof(T);
    return BitCast(words, OddEven(BitCast(half, loaded<T, Size / 2>(data, offsets + in_half)),
                                  BitCast(half, loaded<T, Size / 2>(data, offsets))));
  }
}

HWY_INLINE Words words_at(const Word* data, Ints offsets) {
#if HWY_TARGET == HWY_AVX3
  return GatherIndex(words, data, offsets);
#else
  // Lanes are quicker to load from memory than to extract, so the compiler is kept from seeing through this.
  alignas(4 * lanes) std::array<int32_t, lanes> each;
  Store(offsets, ints, each.data());
  asm("" : "+m"(each));
  return loaded<Word>(data, each.data());
#endif
}

// By the edge rule. (x, y) is each lane's top left tap; the `lost` lanes have no source at all.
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
      const Words word = words_at(source.data, Add(row_start, ShiftRight<word_shift<Depth>>(tap_x)));
      const Lanes filled =
          sampler.edge == Edge::blend_fill ? Not(And(Eq(tap_x, wanted_x), Eq(tap_y, wanted_y))) : lost;
      square.at[row][column] = choose(filled, Set(words, sampler.fill), pixel_in<Depth>(word, tap_x));
    }
  }
  return square;
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
