// The vector types of the warp kernels, and the few operations that Highway lacks. Each intrinsic has a
// portable twin.
#if defined(PIXWARP_WARP_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_LANES_INL_H
#undef PIXWARP_WARP_LANES_INL_H
#else
#define PIXWARP_WARP_LANES_INL_H
#endif

#include <hwy/highway.h>

#include "image/pixel.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<int32_t> ints;
inline constexpr hn::ScalableTag<Word> words;
inline constexpr hn::ScalableTag<float> floats;
inline constexpr hn::ScalableTag<uint16_t> halves;
inline constexpr hn::ScalableTag<int16_t> signed_halves;
inline constexpr int lanes = HWY_LANES(Word);

using Ints = hn::Vec<decltype(ints)>;
using Words = hn::Vec<decltype(words)>;
using Floats = hn::Vec<decltype(floats)>;
using Halves = hn::Vec<decltype(halves)>;
using Lanes = hn::Mask<decltype(ints)>;

// Toward zero. NaN and values beyond int32 give INT32_MIN or INT32_MAX.
HWY_INLINE Ints truncate(Floats value) {
#if HWY_TARGET == HWY_AVX3
  return Ints{_mm512_cvttps_epi32(value.raw)};
#elif HWY_TARGET == HWY_AVX2
  return Ints{_mm256_cvttps_epi32(value.raw)};
#else
  return IfThenElse(RebindMask(ints, IsNaN(value)), Set(ints, INT32_MIN), ConvertTo(ints, value));
#endif
}

// To the nearest, ties to even. The value must fit.
HWY_INLINE Ints round(Floats value) {
#if HWY_TARGET == HWY_AVX3
  return Ints{_mm512_cvtps_epi32(value.raw)};
#elif HWY_TARGET == HWY_AVX2
  return Ints{_mm256_cvtps_epi32(value.raw)};
#else
  return NearestInt(value);
#endif
}

// Only the low bits of each index count.
HWY_INLINE Words look_up(Words table, Ints index) {
#if HWY_TARGET != HWY_AVX3 && HWY_TARGET != HWY_AVX2
  index = And(index, Set(ints, lanes - 1));
#endif
  return TableLookupLanes(table, IndicesFromVec(words, index));
}

HWY_INLINE Words look_up(Words low, Words high, Ints index) {
#if HWY_TARGET == HWY_AVX3
  return Words{_mm512_permutex2var_epi32(low.raw, index.raw, high.raw)};
#else
  return IfThenElse(RebindMask(words, TestBit(index, Set(ints, lanes))), look_up(high, index),
                    look_up(low, index));
#endif
}

// 0 <= value < limit, for a limit of at least 1.
HWY_INLINE Lanes is_below(Ints value, Ints limit) {
#if HWY_TARGET == HWY_AVX3
  return RebindMask(ints, Lt(BitCast(words, value), BitCast(words, limit)));
#else
  return Eq(BitCast(ints, Min(BitCast(words, value), BitCast(words, Sub(limit, Set(ints, 1))))), value);
#endif
}

HWY_INLINE Words choose(Lanes where, Words chosen, Words other) {
  return IfThenElse(RebindMask(words, where), chosen, other);
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
