// Packs a vector of pixel values into a row.
#if defined(PIXWARP_WARP_STORE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_STORE_INL_H
#undef PIXWARP_WARP_STORE_INL_H
#else
#define PIXWARP_WARP_STORE_INL_H
#endif

#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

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
    const hn::Rebind<uint8_t, decltype(words)> narrow;
#if HWY_TARGET == HWY_AVX3
    const Words order =
        Add(ShiftLeft<4>(Mul(Iota(words, 0), Set(words, 0x01010101))), Set(words, 0x0004080c));
    const auto packed =
        LowerHalf(LowerHalf(BitCast(bytes, look_up_bytes(values, values, BitCast(bytes, order)))));
#else
    const auto packed = TruncateTo(narrow, Reverse4(words, values));
#endif
    StoreU(packed, narrow, reinterpret_cast<uint8_t*>(word));
  } else {
    // Bit by bit of the values: spread that bit of every lane to its pixel's place.
    uint64_t joined = 0;
    for (int bit = 0; bit < Depth; ++bit) {
      uint64_t plane = bits_of(ints, TestBit(BitCast(ints, Reverse(words, values)), Set(ints, 1 << bit)));
      for (int step = 8; Depth > 1 && step > 0; step /= 2) {
        plane = (plane | plane << step * (Depth - 1)) &
                ~uint64_t{0} / (~uint64_t{0} >> (64 - step * Depth)) * max_value(step);
      }
      joined |= plane << bit;
    }
    if constexpr (lanes * Depth == 64) {
      word[0] = static_cast<Word>(joined >> 32);
      word[1] = static_cast<Word>(joined);
    } else {
      const int shift = 32 - lanes * Depth - (x * Depth & 31);
      const Word earlier = (x * Depth & 31) == 0 ? 0 : *word & all_ones << (shift + lanes * Depth);
      *word = earlier | static_cast<Word>(joined) << shift;
    }
  }
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
