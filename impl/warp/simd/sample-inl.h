// Turns a run's positions into pixels, by the quickest strategy that suits them.
#if defined(PIXWARP_WARP_SAMPLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_SAMPLE_INL_H
#undef PIXWARP_WARP_SAMPLE_INL_H
#else
#define PIXWARP_WARP_SAMPLE_INL_H
#endif

#include "warp/simd/bit_window-inl.h"
#include "warp/simd/loads-inl.h"
#if HWY_TARGET != HWY_AVX3
#include "warp/simd/block_window-inl.h"
#include "warp/simd/colour_strip-inl.h"
#endif

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// Draws a stretch by this kind of window where that fits, and elsewhere by the fallback. False, with nothing
// drawn, if the kind doesn't suit it.
template <int Depth, Blend Rule, class Kind>
HWY_INLINE bool by_windows(const Stretch& stretch, Slope slope, void (*fallback)(const Stretch&)) {
  Fit fit = fit_of(Kind::capacity, slope);
  if (fit.tables == 0) return false;
  for (int i = stretch.first;
       i < stretch.end && (i = Kind::draw_while_fitting(stretch.from(i), fit)) < stretch.end;) {
    const Stretch misfit = stretch.from(i).up_to(i + Kind::group);
    i = fill_while_outside<Depth, Rule, Kind::group>(stretch.from(i));
    if (i > misfit.first) continue;
    fallback(misfit);
    i = misfit.end;
    // A curved mapping may have outgrown the window. Tables are only added, which keeps branches predictable.
    if (const Fit here = fit_of(Kind::capacity, misfit.slope(fraction_bits(Rule))); here.tables != 0)
      fit = {here.slope, std::max(fit.tables, here.tables)};
  }
  return true;
}

// Draws a stretch by the first kind of window that suits it, with the later kinds as its fallback.
template <int Depth, Blend Rule, class... Kinds>
struct Strategies {
  static void draw(const Stretch& stretch) {
    if constexpr (lanes <= 8 && prefers_loads(Rule, Depth)) {
      by_loads<Depth, Rule>(stretch);
    } else {
      by_gathers<Depth, Rule>(stretch);
    }
  }
};

template <int Depth, Blend Rule, class Kind, class... Later>
struct Strategies<Depth, Rule, Kind, Later...> {
  static HWY_NOINLINE void draw(const Stretch& stretch) {
    constexpr auto later = Strategies<Depth, Rule, Later...>::draw;
    if (!by_windows<Depth, Rule, Kind>(stretch, stretch.slope(fraction_bits(Rule)), later)) later(stretch);
  }
};

template <int Depth, Blend Rule>
HWY_INLINE void sample(const Stretch& stretch) {
  using Vectors = VectorWindow<Depth, Rule>;
#if HWY_TARGET == HWY_AVX3
  if constexpr (Depth == 1 && Rule == Blend::nearest) {
    Strategies<Depth, Rule, BitWindow, Vectors>::draw(stretch);
  } else if constexpr (!prefers_short_vectors(Rule, Depth)) {
    Strategies<Depth, Rule, Vectors>::draw(stretch);
  }
#else
  if constexpr (Depth == 1 && Rule == Blend::nearest) {
    Strategies<Depth, Rule, BitWindow>::draw(stretch);
  } else if constexpr (Rule == Blend::smooth) {
    Strategies<Depth, Rule, BlockWindow<Depth, Rule>, Vectors>::draw(stretch);
  } else if constexpr (Depth == 8 && (Rule == Blend::nearest || blends_pairs(Rule, Depth))) {
    Strategies<Depth, Rule, StripWindow<Rule>, BlockWindow<Depth, Rule> >::draw(stretch);
  } else if constexpr (Depth == 32 && prefers_loads(Rule, Depth)) {
    Strategies<Depth, Rule, ColourStrip<Rule> >::draw(stretch);
  } else if constexpr (prefers_loads(Rule, Depth)) {
    Strategies<Depth, Rule>::draw(stretch);
  } else {
    Strategies<Depth, Rule, Vectors>::draw(stretch);
  }
#endif
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
