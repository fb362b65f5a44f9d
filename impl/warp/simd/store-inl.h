// Packs a vector of pixel values into a row.
#if defined(PIXWARP_WARP_STORE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_STORE_INL_H
#undef PIXWARP_WARP_STORE_INL_H
#else
#define PIXWARP_WARP_STORE_INL_H
#endif

#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// The lanes' values side by side, with the first most significant.
template <int Depth>
HWY_INLINE uint64_t side_by_side(Words values) {
  const Words reversed = Reverse(words, values);
  if constexpr (Depth == 1) return bits_of(words, TestBit(reversed, Set(words, 1)));
  // A word's worth of lanes is added up at a time, each shifted to its place.
  constexpr int per_word = std::min(lanes, 32 / Depth);
  const Words placed = Shl(reversed, Mul(And(Iota(words, 0), Set(words, per_word - 1)), Set(words, Depth)));
  const auto first_word = FirstN(words, per_word);
  const uint64_t low = GetLane(SumOfLanes(words, IfThenElseZero(first_word, placed)));
  if constexpr (per_word == lanes) return low;
  return low | uint64_t{GetLane(SumOfLanes(words, IfThenZeroElse(first_word, placed)))} << 32;
}

// For pixels smaller than a byte. A vector of them may be part of a word, whose earlier pixels stay.
template <int Depth>
HWY_INLINE void store_bits(Words values, Word* word, int x) {
  constexpr int size = lanes * Depth;
  const uint64_t bits = side_by_side<Depth>(values);
  if constexpr (size == 64) {
    word[0] = static_cast<Word>(bits >> 32);
    word[1] = static_cast<Word>(bits);
  } else {
    const int taken = x * Depth & 31;
    const Word earlier = taken == 0 ? 0 : *word & ~(all_ones >> taken);
    *word = earlier | static_cast<Word>(bits) << (32 - size - taken);
  }
}

// A word's leftmost pixel is its last byte.
HWY_INLINE void store_bytes(Words values, Word* word) {
  const hn::Rebind<uint8_t, decltype(words)> narrow;
#if HWY_TARGET == HWY_AVX3
  const Words order = Add(ShiftLeft<4>(Mul(Iota(words, 0), Set(words, 0x01010101))), Set(words, 0x0004080c));
  const auto levels =
      LowerHalf(LowerHalf(BitCast(bytes, look_up_bytes(values, values, BitCast(bytes, order)))));
#else
  const auto levels = TruncateTo(narrow, Reverse4(words, values));
#endif
  StoreU(levels, narrow, reinterpret_cast<uint8_t*>(word));
}

// Sets the pixels from x on, where x is a multiple of the lane count.
template <int Depth>
HWY_INLINE void store_pixels(Words values, Word* row, int x) {
  Word* word = row + static_cast<unsigned>(x) / (32 / Depth);
  if constexpr (Depth == 32) {
    StoreU(values, words, word);
  } else if constexpr (Depth == 16) {
    const hn::Rebind<uint16_t, decltype(words)> narrow;
    StoreU(TruncateTo(narrow, Reverse2(words, values)), narrow, reinterpret_cast<uint16_t*>(word));
  } else if constexpr (Depth == 8) {
    store_bytes(values, word);
  } else {
    store_bits<Depth>(values, word, x);
  }
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
