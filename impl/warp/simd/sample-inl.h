// Turns a run's positions into pixels, by the quickest strategy that suits them.
#if defined(PIXWARP_WARP_SAMPLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_SAMPLE_INL_H
#undef PIXWARP_WARP_SAMPLE_INL_H
#else
#define PIXWARP_WARP_SAMPLE_INL_H
#endif

#include "warp/simd/bit_window-inl.h"
#include "warp/simd/edges-inl.h"
#if HWY_TARGET != HWY_AVX3
#include "warp/simd/block_window-inl.h"
#include "warp/simd/loads-inl.h"
#endif

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

template <int Depth, Blend Rule>
HWY_INLINE void without_windows(const Stretch& stretch) {
#if HWY_TARGET == HWY_AVX3
  by_gathers<Depth, Rule>(stretch);
#else
  by_loads<Depth, Rule>(stretch);
#endif
}

// Draws a run by this kind of window, but for the groups that don't fit one. False, with nothing drawn, if
// the kind doesn't suit it.
template <int Depth, Blend Rule, class Kind>
HWY_INLINE bool by_windows(const Stretch& run, Slope slope) {
  Fit fit = fit_of(Kind::capacity, slope);
  if (fit.tables == 0 || run.sampler.source.width < Kind::capacity.narrowest) return false;
  for (int i = 0; i < run.end && (i = Kind::draw_while_fitting(run.from(i), fit)) < run.end;) {
    const Stretch misfit = run.from(i).up_to(std::min(i + Kind::group, run.end));
    i = fill_while_outside<Depth, Rule, Kind::group>(run.from(i));
    if (i > misfit.first) continue;
    without_windows<Depth, Rule>(misfit);
    i = misfit.end;
    if (i == run.end) break;
    // A curved mapping may have outgrown the window. Tables are only added, which keeps branches predictable.
    if (const Fit here = fit_of(Kind::capacity, misfit.slope(fraction_bits(Rule))); here.tables != 0)
      fit = {here.slope, std::max(fit.tables, here.tables)};
  }
  return true;
}

template <int Depth, Blend Rule, class... Kinds>
HWY_NOINLINE void by_first_suited(const Stretch& run) {
  [[maybe_unused]] const Slope slope = run.slope(fraction_bits(Rule));
  if (!(by_windows<Depth, Rule, Kinds>(run, slope) || ...)) without_windows<Depth, Rule>(run);
}

template <int Depth, Blend Rule>
HWY_INLINE void sample(const Stretch& run) {
#if HWY_TARGET == HWY_AVX3
  if constexpr (Depth == 1 && Rule == Blend::nearest) {
    by_first_suited<Depth, Rule, BitWindow<4>, VectorWindow<Depth, Rule>>(run);
  } else if constexpr (Depth == 32 && Rule == Blend::nearest) {
    // A steep or enlarged run spans few columns, and rows of one vector halve its loads.
    by_first_suited<Depth, Rule, VectorWindow<Depth, Rule, lanes>, VectorWindow<Depth, Rule>>(run);
  } else if constexpr (!prefers_short_vectors(Rule, Depth)) {  // kernel_for sends the others elsewhere
    by_first_suited<Depth, Rule, VectorWindow<Depth, Rule>>(run);
  }
#else
  if constexpr (Depth == 1 && Rule == Blend::nearest) {
    by_first_suited<Depth, Rule, BitWindow<2>, BitWindow<4>>(run);
  } else if constexpr (Rule == Blend::smooth) {
    by_first_suited<Depth, Rule, BlockWindow<Depth, Rule>>(run);
  } else if constexpr (Depth == 8 && Rule == Blend::fine_linear) {
    by_first_suited<Depth, Rule, StripWindow<Rule>, BlockWindow<Depth, Rule>, BlockWindow<Depth, Rule, true>>(
        run);
  } else if constexpr (Depth == 8 && (Rule == Blend::nearest || blends_pairs(Rule, Depth))) {
    by_first_suited<Depth, Rule, StripWindow<Rule>, BlockWindow<Depth, Rule>>(run);
  } else if constexpr (takes_byte_square(Depth, Rule)) {
    by_first_suited<Depth, Rule, VectorWindow<Depth, Rule>>(run);
  } else {
    by_first_suited<Depth, Rule>(run);
  }
#endif
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
