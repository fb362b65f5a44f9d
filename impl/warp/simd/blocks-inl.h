// Drawing from windows that are each one 128-bit block of a few rows. Positions within those fit 16 bits, so
// a vector holds twice as many pixels as it does words, and no shuffle has to cross blocks.
#if defined(PIXWARP_WARP_BLOCKS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_BLOCKS_INL_H
#undef PIXWARP_WARP_BLOCKS_INL_H
#else
#define PIXWARP_WARP_BLOCKS_INL_H
#endif

#include "warp/simd/fetch-inl.h"
#include "warp/simd/pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Eight positions for each block, less its corner, plus `offset`. The second block's are `apart` later.
// Saturation leaves what is far off outside any window.
HWY_INLINE Halves narrowed(const int32_t* positions, int apart, Ints corner, Ints second_corner, int offset) {
  // This way round, a subtraction can read the positions from memory.
  SignedHalves lack = packed(Sub(corner, Load(ints, positions)),
                             Sub(second_corner, Load(ints, positions + (lanes > 4 ? apart : 4))));
#if HWY_TARGET == HWY_AVX2
  lack.raw = _mm256_permute4x64_epi64(lack.raw, 0xd8);
#endif
  return Sub(Set(halves, static_cast<uint16_t>(offset)), BitCast(halves, lack));
}

HWY_INLINE auto low_halves_of_blocks(Bytes value) {
#if HWY_TARGET == HWY_AVX2
  value.raw = _mm256_permute4x64_epi64(value.raw, 0xd8);
#endif
  return LowerHalf(value);
}

// For nearest and the rules that mix pairs at 8 bpp, and for smooth. A position here is that of the top left
// tap, from the corner of its block's window. A wide window has two blocks of each row.
template <int Depth, Blend Rule, int KnownTables = 0, bool IsWide = false>
class BlockSampler {
 public:
  static constexpr int taps = taps_of(Rule);
  static constexpr int bits = fraction_bits(Rule);
  static constexpr int columns = Depth == 8 ? (IsWide ? 33 : 17) - taps : 56;  // where a first tap may lie

  HWY_INLINE BlockSampler(const Sampler& sampler, int tables)
      : blender_(sampler), stride_(sampler.source.stride), tables_(tables) {}

  HWY_INLINE int tables() const { return KnownTables != 0 ? KnownTables : tables_; }

  HWY_INLINE bool holds(Halves u, Halves v) const {
    return is_zero(Or(SaturatedSub(u, Set(halves, (columns << bits) - 1)),
                      SaturatedSub(v, Set(halves, static_cast<uint16_t>((tables() << bits) - 1)))));
  }

  // A level in each half. load(offset) gives the windows' words that lie so far past their corners.
  template <class Load>
  HWY_INLINE Halves levels(const Load& load, Halves u, Halves v) const {
    const Bytes index = index_of(ShiftRight < Depth == 8 ? bits : bits + 3 > (u));
    const auto read = [&](int row) HWY_ATTR {
      const auto from_block = [&](int block, Bytes within) HWY_ATTR {
        return TableLookupBytesOr0(BitCast(bytes, load(row * stride_ + 4 * block)), within);
      };
      if constexpr (!IsWide) return from_block(0, index);
      const Bytes beyond =
          BitCast(bytes, VecFromMask(signed_bytes, Gt(BitCast(signed_bytes, index), Set(signed_bytes, 15))));
      return Or(from_block(0, Or(index, beyond)), from_block(1, Sub(index, Set(bytes, 16))));
    };
    Bytes found[taps];
    for (int row = 0; row < taps; ++row) found[row] = read(row);
    for (int table = 1; table < tables(); ++table) {
      const auto reached =
          Gt(BitCast(signed_halves, v), Set(signed_halves, static_cast<int16_t>((table << bits) - 1)));
      const Bytes mask = BitCast(bytes, VecFromMask(signed_halves, reached));
      for (int row = 0; row < taps; ++row)
        found[row] = choose_bytes(mask, row + 1 < taps ? found[row + 1] : read(table + row), found[row]);
    }
    if constexpr (Rule == Blend::nearest) {
      return BitCast(halves, found[0]);
    } else if constexpr (Rule == Blend::smooth) {
      return smoothed(found, u, v);
    } else {
      return blender_.levels(BitCast(halves, found[0]), BitCast(halves, found[1]), blender_.weights_at(u, v));
    }
  }

 private:
  // Of the byte at `column` and the next. A word's leftmost pixel is in its last byte, and bits read on from
  // a half's high byte to its low one.
  static HWY_INLINE Bytes index_of(Halves column) {
    if constexpr (taps == 1) return BitCast(bytes, Xor(column, Set(halves, 0x8003)));
    static constexpr BlockBytes twice({0, 0, 2, 2, 4, 4, 6, 6, 8, 8, 10, 10, 12, 12, 14, 14});
    return BitCast(
        bytes, Xor(Add(shuffled(column, twice), Set(halves, Depth == 8 ? 0x0100 : 1)), Set(halves, 0x0303)));
  }

  HWY_INLINE Halves smoothed(const Bytes* found, Halves u, Halves v) const {
    if (is_zero(Or(Or(found[0], found[1]), Or(found[2], found[3])))) return Zero(halves);
    static constexpr BlockBytes powers({1, 2, 4, 8, 16, 32, 64, 128});
    static constexpr BlockBytes blur_of_three({0, 4, 24, 28, 4, 8, 28, 32});
    const auto in_table = [](const BlockBytes& table, Halves index) HWY_ATTR {
      return BitCast(halves, TableLookupBytes(table.vector(), BitCast(bytes, index)));
    };
    const Halves shift = in_table(powers, OrAnd(Set(halves, 0x0800), ShiftRight<bits>(u), Set(halves, 7)));
    Halves rows[taps];
    for (int k = 0; k < taps; ++k) {
      // The first three of the four taps go to the low byte, and the last three to the high one.
      const Halves ink = Mul(BitCast(halves, found[k]), shift);
      rows[k] = in_table(blur_of_three, OrAnd(ShiftRight<13>(ink), ShiftRight<4>(ink), Set(halves, 0x0700)));
    }
    return blender_.levels(blurred(rows[0], rows[1], rows[2]), blurred(rows[1], rows[2], rows[3]),
                           blender_.weights_at(u, v));
  }

  PairBlender<Rule> blender_;
  ptrdiff_t stride_;
  int tables_;
};

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
