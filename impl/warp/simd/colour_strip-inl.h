// The window strategy for colour pages at a scanner's angles. There a vector of pixels nearly always reads
// neighbouring columns, so its taps are plain loads from two or three rows.
#if defined(PIXWARP_WARP_COLOUR_STRIP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_COLOUR_STRIP_INL_H
#undef PIXWARP_WARP_COLOUR_STRIP_INL_H
#else
#define PIXWARP_WARP_COLOUR_STRIP_INL_H
#endif

#include "warp/simd/pairs-inl.h"
#include "warp/simd/strategy-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

template <Blend Rule>
class ColourStrip {
 public:
  static constexpr int group = lanes;

  // A vector that skips or repeats a column goes to the fallback, which must be rare to pay.
  static constexpr Capacity capacity{.pixels = group, .advance = 1, .columns = 0.03F, .rows = 2};

  static HWY_NOINLINE HWY_FLATTEN int draw_while_fitting(const Stretch& stretch, Fit fit) {
    const ImageView source = stretch.sampler.source;
    const Positions& at = stretch.at;
    const PairBlender<Rule> blender(stretch.sampler);
    const Corners<32> corners(source, lanes + taps - 1, taps + 1);
    const Lead leftmost(at.u.data(), 0);
    const Lead highest(at.v.data(), fit.slope.down < 0 ? group - 1 : 0);
    const ptrdiff_t ahead = words_ahead(stretch.sampler, fit.slope, group) + lanes;
    const Ints fraction = Set(ints, (1 << bits) - 1);
    Word* HWY_RESTRICT row = stretch.row;
    ptrdiff_t i = stretch.first;
    for (const ptrdiff_t end = stretch.end; i < end; i += group) {
      const int left = leftmost.at(i) >> bits;
      const int top = highest.at(i) >> bits;
      if (HWY_UNLIKELY(!corners.include(left, top))) break;
      const Word* origin = source.row(top) + left;
      prefetch(origin, ahead);
      prefetch_next_run(row + i, source);
      const Ints u = Sub(Load(ints, &at.u[i]),
                         Add(AndNot(fraction, leftmost.spread(i)), ShiftLeft<bits>(Iota(ints, 0))));
      const Ints v = Sub(Load(ints, &at.v[i]), AndNot(fraction, highest.spread(i)));
      if (HWY_UNLIKELY(!is_zero(AndNot(fraction, Or(u, ShiftRight<1>(v)))))) break;
      const Lanes is_lower = Gt(v, fraction);
      const auto tap = [&](int down, int across) HWY_ATTR {
        const Word* first = origin + down * source.stride + across;
        return choose(is_lower, LoadU(words, first + source.stride), LoadU(words, first));
      };
      if constexpr (Rule == Blend::nearest) {
        StoreU(tap(0, 0), words, row + i);
      } else {
        StoreU(blender.colours(paired(tap(0, 0), tap(0, 1)), paired(tap(1, 0), tap(1, 1)), u, v), words,
               row + i);
      }
    }
    return static_cast<int>(i);
  }

 private:
  static constexpr int taps = taps_of(Rule);
  static constexpr int bits = fraction_bits(Rule);
};

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
