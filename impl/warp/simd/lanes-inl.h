// The vector types of the warp kernels, and the few operations that Highway lacks. Each intrinsic has a
// portable twin.
#if defined(PIXWARP_WARP_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_LANES_INL_H
#undef PIXWARP_WARP_LANES_INL_H
#else
#define PIXWARP_WARP_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "image/pixel.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<int32_t> ints;
inline constexpr hn::ScalableTag<Word> words;
inline constexpr hn::ScalableTag<float> floats;
inline constexpr hn::ScalableTag<uint16_t> halves;
inline constexpr hn::ScalableTag<int16_t> signed_halves;
inline constexpr hn::ScalableTag<uint8_t> bytes;
inline constexpr hn::ScalableTag<int8_t> signed_bytes;
inline constexpr int lanes = HWY_LANES(Word);

using Ints = hn::Vec<decltype(ints)>;
using Words = hn::Vec<decltype(words)>;
using Floats = hn::Vec<decltype(floats)>;
using Halves = hn::Vec<decltype(halves)>;
using SignedHalves = hn::Vec<decltype(signed_halves)>;
using Bytes = hn::Vec<decltype(bytes)>;
using Lanes = hn::Mask<decltype(ints)>;

#undef PIXWARP_X86
#if HWY_TARGET == HWY_AVX3
#define PIXWARP_X86(intrinsic) _mm512_##intrinsic
#elif HWY_TARGET == HWY_AVX2
#define PIXWARP_X86(intrinsic) _mm256_##intrinsic
#elif HWY_TARGET == HWY_SSE4
#define PIXWARP_X86(intrinsic) _mm_##intrinsic
#endif

// Toward zero. NaN and values beyond int32 give INT32_MIN or INT32_MAX.
HWY_INLINE Ints truncate(Floats value) {
#ifdef PIXWARP_X86
  return Ints{PIXWARP_X86(cvttps_epi32)(value.raw)};
#else
  return IfThenElse(RebindMask(ints, IsNaN(value)), Set(ints, INT32_MIN), ConvertTo(ints, value));
#endif
}

// Likewise, but downward.
HWY_INLINE Ints round_down(Floats value) {
#if HWY_TARGET == HWY_AVX3
  return Ints{_mm512_maskz_cvt_roundps_epi32(0xffff, value.raw, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)};
#else
  return truncate(Floor(value));
#endif
}

// To the nearest, ties to even. The value must fit.
HWY_INLINE Ints round(Floats value) {
#ifdef PIXWARP_X86
  return Ints{PIXWARP_X86(cvtps_epi32)(value.raw)};
#else
  return NearestInt(value);
#endif
}

// The same sum as Add gives, from the multiplying units: AMD's cores have those to spare.
HWY_INLINE Floats add_elsewhere(Floats a, Floats b) {
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
  Floats one = Set(floats, 1);
  asm("" : "+v"(one.raw));  // or the compiler would simplify it
  return MulAdd(a, one, b);
#else
  return Add(a, b);
#endif
}

HWY_INLINE Halves high_bytes(Halves pairs) { return ShiftRight<8>(pairs); }
HWY_INLINE Halves low_bytes(Halves pairs) { return And(pairs, Set(halves, 255)); }

// For each half, the sum of its two bytes times their signed weights. The sum must fit a signed half.
HWY_INLINE Halves dot_bytes(Halves values, Halves weights) {
#ifdef PIXWARP_X86
  return Halves{PIXWARP_X86(maddubs_epi16)(values.raw, weights.raw)};
#else
  const auto high = [](Halves both)
                        HWY_ATTR { return BitCast(halves, ShiftRight<8>(BitCast(signed_halves, both))); };
  return Add(Mul(high_bytes(values), high(weights)), Mul(low_bytes(values), high(ShiftLeft<8>(weights))));
#endif
}

// For each word, the sum of its two signed halves times theirs.
HWY_INLINE Words dot_halves(Words values, Words weights) {
#ifdef PIXWARP_X86
  return Words{PIXWARP_X86(madd_epi16)(values.raw, weights.raw)};
#else
  const auto high = [](Words word) HWY_ATTR { return ShiftRight<16>(BitCast(ints, word)); };
  return BitCast(words, Add(Mul(high(values), high(weights)),
                            Mul(high(ShiftLeft<16>(values)), high(ShiftLeft<16>(weights)))));
#endif
}

// Saturated to half the width. Each 128-bit block has the lanes of its block of `first`, then of `second`.
HWY_INLINE SignedHalves packed(Ints first, Ints second) {
#ifdef PIXWARP_X86
  return SignedHalves{PIXWARP_X86(packs_epi32)(first.raw, second.raw)};
#else
  const hn::Half<decltype(signed_halves)> half;
  return Combine(signed_halves, DemoteTo(half, second), DemoteTo(half, first));
#endif
}

// Likewise, to bytes from 0 to 255.
HWY_INLINE Bytes packed(Halves first, Halves second) {
#ifdef PIXWARP_X86
  return Bytes{PIXWARP_X86(packus_epi16)(first.raw, second.raw)};
#else
  const hn::Half<decltype(bytes)> half;
  return Combine(bytes, DemoteTo(half, BitCast(signed_halves, second)),
                 DemoteTo(half, BitCast(signed_halves, first)));
#endif
}

// Sixteen bytes for every 128-bit block. They are stored in full, so that a shuffle can read them from
// memory.
class BlockBytes {
 public:
  constexpr explicit BlockBytes(const std::array<uint8_t, 16>& block) {
    for (size_t i = 0; i < all_.size(); ++i) all_[i] = block[i % 16];
  }

  HWY_INLINE Bytes vector() const { return Load(bytes, all_.data()); }

 private:
  alignas(4 * lanes) std::array<uint8_t, size_t{4} * lanes> all_{};
};

// Each block rebuilt from its own bytes.
template <class V>
HWY_INLINE V shuffled(V value, const BlockBytes& order) {
  return BitCast(hn::DFromV<V>(), TableLookupBytes(BitCast(bytes, value), order.vector()));
}

// Each word rebuilt from its own bytes, whose indices are those of `Order`.
template <Word Order>
HWY_INLINE Words shuffled(Words value) {
  static constexpr BlockBytes order([] {
    std::array<uint8_t, 16> block{};
    for (int i = 0; i < 16; ++i) block[i] = (Order >> (i % 4 * 8) & 3) + i / 4 * 4;
    return block;
  }());
  return shuffled(value, order);
}

HWY_INLINE Words low_byte_repeated(Ints value) { return shuffled<0>(BitCast(words, value)); }
HWY_INLINE Words low_half_repeated(Words value) { return shuffled<0x01000100>(value); }
HWY_INLINE Words bytes_reversed(Words value) { return shuffled<0x00010203>(value); }

// A bit for each lane, the first lane's lowest.
template <class Tag>
HWY_INLINE uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  uint64_t bits = 0;
  StoreMaskBits(tag, mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

#if HWY_TARGET == HWY_AVX3
// Only the low seven bits of each index count. In assembly because Highway 1.0's one target with VBMI also
// lets the compiler use AVX-VNNI, which many CPUs with VBMI lack.
HWY_INLINE Words look_up_bytes(Words low, Words high, Bytes index) {
  asm("vpermt2b %2, %1, %0" : "+v"(low.raw) : "v"(index.raw), "v"(high.raw));
  return low;
}
#endif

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

template <class V>
HWY_INLINE bool is_zero(V value) {
#if HWY_TARGET == HWY_AVX2
  return _mm256_testz_si256(value.raw, value.raw) != 0;
#else
  return AllTrue(words, Eq(BitCast(words, value), Zero(words)));
#endif
}

HWY_INLINE bool any_negative(Ints value) {
#if HWY_TARGET == HWY_AVX2
  return _mm256_movemask_ps(_mm256_castsi256_ps(value.raw)) != 0;
#else
  return !AllFalse(ints, Lt(value, Zero(ints)));
#endif
}

// 0 <= value < limit, for a limit of at least 0.
HWY_INLINE Lanes is_below(Ints value, Ints limit) {
#if HWY_TARGET == HWY_AVX3
  return RebindMask(ints, Lt(BitCast(words, value), BitCast(words, limit)));
#else
  return Lt(Xor(value, SignBit(ints)), Xor(limit, SignBit(ints)));
#endif
}

// By a mask of whole bytes. Given Highway's form, GCC would compare the mask again.
HWY_INLINE Bytes choose_bytes(Bytes mask, Bytes chosen, Bytes other) {
#if HWY_TARGET == HWY_AVX2
  asm("vpblendvb %3, %2, %1, %0" : "=x"(other.raw) : "x"(other.raw), "x"(chosen.raw), "x"(mask.raw));
  return other;
#else
  return IfThenElse(MaskFromVec(mask), chosen, other);
#endif
}

HWY_INLINE Words choose(Lanes where, Words chosen, Words other) {
  return IfThenElse(RebindMask(words, where), chosen, other);
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
