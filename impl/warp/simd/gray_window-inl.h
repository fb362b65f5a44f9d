// The window for the general warp's linear filter at 8 bpp, where the scale is near 1 and the angle slight,
// as in deskewing. Positions within the window fit 16 bits, so a vector holds twice as many pixels.
#if defined(PIXWARP_WARP_GRAY_WINDOW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_GRAY_WINDOW_INL_H
#undef PIXWARP_WARP_GRAY_WINDOW_INL_H
#else
#define PIXWARP_WARP_GRAY_WINDOW_INL_H
#endif

#include "warp/simd/blend-inl.h"
#include "warp/simd/locate-inl.h"
#include "warp/simd/window-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// Each 128-bit block draws eight pixels from 16 bytes of a row, and the next block's bytes start eight later.
class GrayWindow {
 public:
  static constexpr int depth = 8;
  static constexpr int taps = 2;
  static constexpr int bits = fine_bits;
  static constexpr int group = 2 * lanes;
  static constexpr int row_words = group / 4 + 2;
  static constexpr int table_rows = 1;

  static HWY_INLINE bool suits(const Sampler& sampler, const Positions& at, int count) {
    if (count < group || sampler.source.width < 4 * row_words) return false;
    const int64_t across = int64_t{at.u[group - 1]} - at.u[0] - ((group - 1) << bits);
    const int64_t down = int64_t{at.v[group - 1]} - at.v[0];
    return std::abs(across) < 1 << (bits - 1) && std::abs(down) < 4 << bits;
  }

  HWY_INLINE GrayWindow(const Sampler& sampler, int tables)
      : stride_(sampler.source.stride), tables_(tables) {}

  HWY_INLINE bool draw(const Placement& window, const int32_t* us, const int32_t* vs, Word* row,
                       int first) const {
    const Shorts u = within(us, window.x);
    const Shorts v = within(vs, window.y);
    const Shorts x = Sub(ShiftRight<bits>(u), And(Iota(signed_halves, 0), Set(signed_halves, -8)));
    const Shorts y = ShiftRight<bits>(v);
    const Shorts short_of_end =
        Or(Sub(Set(signed_halves, 14), x), Sub(Set(signed_halves, std::min(tables_ - 1, 30)), y));
    if (HWY_UNLIKELY(!AllFalse(signed_halves, Lt(Or(Or(x, y), short_of_end), Zero(signed_halves)))))
      return false;

    // A word's leftmost pixel is its last byte.
    const Shorts pairs = Add(Or(x, ShiftLeft<8>(x)), Set(signed_halves, 0x0100));
    const Bytes index = Xor(BitCast(bytes, pairs), Set(bytes, 3));
    const auto pairs_in = [&](int k) HWY_ATTR {
      return BitCast(
          signed_halves,
          TableLookupBytes(BitCast(bytes, stacked_rows<4>(words, window.origin + k * stride_, 2)), index));
    };
    Shorts top = pairs_in(0);
    Shorts bottom = pairs_in(1);
    for (int table = 1; table < tables_; ++table) {
      const auto reached = Gt(y, Set(signed_halves, table - 1));
      top = IfThenElse(reached, bottom, top);
      bottom = IfThenElse(reached, pairs_in(table + 1), bottom);
    }
    const Halves fraction = Set(halves, (1 << bits) - 1);
    const Halves levels = Blender<8, Blend::fine_linear>::from_pairs(
        BitCast(words, top), BitCast(words, bottom), And(BitCast(halves, u), fraction),
        And(BitCast(halves, v), fraction));
    const hn::Rebind<uint8_t, decltype(halves)> narrow;
    alignas(16) static constexpr uint8_t as_words[] = {3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12};
    StoreU(TableLookupBytes(DemoteTo(narrow, BitCast(signed_halves, levels)), LoadDup128(narrow, as_words)),
           narrow, reinterpret_cast<uint8_t*>(row) + first);
    return true;
  }

 private:
  using Shorts = hn::Vec<decltype(signed_halves)>;

  // What doesn't fit is saturated, and so lies outside the window.
  static HWY_INLINE Shorts within(const int32_t* positions, int origin) {
    const hn::Half<decltype(signed_halves)> half;
    const auto part = [&](int first) HWY_ATTR {
      return DemoteTo(half, Sub(Load(ints, positions + first), Set(ints, origin << bits)));
    };
    return Combine(signed_halves, part(lanes), part(0));
  }

  ptrdiff_t stride_;
  int tables_;
};

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
