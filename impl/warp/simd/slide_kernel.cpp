// A row of the cell in each lane. Its word is a few shifted pieces of neighbouring rows of the patch.
#include "warp/simd/slide_kernel.h"

#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "warp/simd/slide_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128 || HWY_TARGET == HWY_AVX3

namespace pixwarp::warp::HWY_NAMESPACE {
inline uint64_t slide_cell(const Patch& /*patch*/, const Cell& /*cell*/, Word* /*drawn*/) {
  return ~uint64_t{0};
}
}  // namespace pixwarp::warp::HWY_NAMESPACE

#else

#include "warp/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Where along each row's word a coordinate steps into its next pixel.
class Steps {
 public:
  HWY_INLINE Steps(const Drift& drift, Floats row)
      : start(Add(Set(floats, drift.start), Mul(row, Set(floats, drift.per_row)))),
        period_(Div(Set(floats, 1), Max(Add(Set(floats, drift.slope), Mul(row, Set(floats, drift.twist))),
                                        Set(floats, 0x1p-30F)))),
        leeway_(Mul(period_, Set(floats, drift.doubt))) {}

  struct Pixels {
    Words past;      // surely
    Words doubtful;  // perhaps
  };

  HWY_INLINE Pixels at(Floats boundary) const {
    const Floats place = Mul(Sub(boundary, start), period_);
    const Words past = pixels_after(place);
    return {past, Xor(past, pixels_after(Sub(place, leeway_)))};
  }

  const Floats start;

 private:
  // A place before the word has a sign bit, which is also the first pixel's.
  static HWY_INLINE Words pixels_after(Floats place) {
    const Words before = BitCast(words, truncate(Min(Max(place, Zero(floats)), Set(floats, 31))));
    return OrAnd(Shr(Set(words, all_ones >> 1), before), BitCast(words, place), Set(words, 1U << 31));
  }

  Floats period_;
  Floats leeway_;
};

HWY_FLATTEN uint64_t slide_cell(const Patch& patch, const Cell& shared, Word* HWY_RESTRICT drawn) {
  const Cell cell = shared;
  const Words mirror = Set(words, cell.across.is_mirrored ? all_ones : 0);
  const int row_step = cell.down.is_mirrored ? -1 : 1;
  uint64_t doubted = 0;
  for (int first = 0; first < cell.rows; first += lanes) {
    const Floats row = ConvertTo(floats, Add(Iota(ints, 0), Set(ints, first)));
    const Steps across(cell.across, row);
    const Floats column = Floor(across.start);
    const Steps::Pixels aside = across.at(Add(column, Set(floats, 1)));
    // Of the leftmost of the two columns. Lanes past the last row may have any.
    const Words shift = And(Xor(BitCast(words, truncate(column)), mirror), Set(words, 31));
    Words doubts = Zero(words);
    const auto from_row = [&](int y) HWY_ATTR {
      const Words high = Shl(LoadU(words, &patch.left[y]), shift);
      const Words low = Shr(LoadU(words, &patch.right[y]), Xor(shift, Set(words, 31)));
      const Words leftward = Or(high, ShiftRight<1>(low));
      const Words change = Xor(leftward, Or(ShiftLeft<1>(high), low));
      doubts = OrAnd(doubts, aside.doubtful, change);
      return Xor(leftward, And(change, Xor(aside.past, mirror)));
    };

    const Steps down(cell.down, row);
    int y = first + (cell.down.is_mirrored ? cell.steps : 0);
    Words word = from_row(y);
    Floats boundary = Set(floats, 1);
    for (int k = 0; k < cell.steps; ++k, boundary = Add(boundary, Set(floats, 1))) {
      const Words change = Xor(word, from_row(y += row_step));
      const Steps::Pixels below = down.at(boundary);
      doubts = OrAnd(doubts, below.doubtful, change);
      word = Xor(word, And(below.past, change));
    }
    StoreU(word, words, drawn + first);
    doubted |= bits_of(words, Ne(doubts, Zero(words))) << first;
  }
  return doubted & ~uint64_t{0} >> (64 - cell.rows);
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

#if HWY_ONCE
namespace pixwarp::warp {

SlideKernel slide_kernel() {
  return simd_target() == SimdTarget::scalar ? nullptr : PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, slide_cell);
}

}  // namespace pixwarp::warp
#endif
