// The strategies that know the edge rules.
#if defined(PIXWARP_WARP_EDGES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_EDGES_INL_H
#undef PIXWARP_WARP_EDGES_INL_H
#else
#define PIXWARP_WARP_EDGES_INL_H
#endif

#include "warp/simd/blend-inl.h"
#include "warp/simd/store-inl.h"
#include "warp/simd/strategy-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Which pixels draw on the source, unless its edge is repeated.
template <Blend Rule>
HWY_INLINE Lanes is_near(const Sampler& sampler, Ints u, Ints v) {
  const int before = clips(sampler.edge) ? 0 : taps_of(Rule);
  const int after = sampler.edge == Edge::clip_early ? -1 : before;
  const auto on_axis = [&](Ints position, int size) HWY_ATTR {
    return is_below(Add(ShiftRight<fraction_bits(Rule)>(position), Set(ints, before)),
                    Set(ints, size + before + after));
  };
  return And(on_axis(u, sampler.source.width), on_axis(v, sampler.source.height));
}

// Goes on while whole groups of pixels lie outside the source, and returns where it stopped.
template <int Depth, Blend Rule, int Group = lanes>
HWY_INLINE int fill_while_outside(const Stretch& stretch) {
  const auto& [sampler, at, row, first, end] = stretch;
  if (sampler.edge == Edge::repeat) return first;
  int stop = first;
  while (stop < end &&
         AllFalse(ints, is_near<Rule>(sampler, Load(ints, &at.u[stop]), Load(ints, &at.v[stop]))))
    stop += lanes;
  stop = first + ((stop - first) & -Group);
  constexpr int depth = drawn_depth(Rule, Depth);
  const Word fill = blended_fill(sampler);
  if constexpr (Group * depth >= 32) {
    std::fill(row + first * depth / 32, row + stop * depth / 32, replicate(fill, depth));
  } else {
    for (int i = first; i < stop; i += lanes) store_pixels<depth>(Set(words, fill), row, i);
  }
  return stop;
}

// Slow, but with no precondition.
template <int Depth, Blend Rule>
HWY_NOINLINE HWY_FLATTEN void by_gathers(const Stretch& stretch) {
  constexpr int taps = taps_of(Rule);
  const Sampler sampler = stretch.sampler;
  const Blender<Depth, Rule> blend(sampler);
  for (int i = stretch.first; (i = fill_while_outside<Depth, Rule>(stretch.from(i))) < stretch.end;
       i += lanes) {
    const Ints u = Load(ints, &stretch.at.u[i]);
    const Ints v = Load(ints, &stretch.at.v[i]);
    const Square<taps> square =
        gather<Depth, taps>(sampler, first_tap<Rule>(u), first_tap<Rule>(v), Eq(u, Set(ints, nowhere)));
    Words pixels = blend(as_neighbours<Depth, Rule>(square), u, v);
    if (clips(sampler.edge)) pixels = choose(is_near<Rule>(sampler, u, v), pixels, Set(words, sampler.fill));
    store_pixels<drawn_depth(Rule, Depth)>(pixels, stretch.row, i);
  }
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
