// The strategy of plain loads, one or two for each pixel. It costs the same at any angle and scale.
#if defined(PIXWARP_WARP_LOADS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PIXWARP_WARP_LOADS_INL_H
#undef PIXWARP_WARP_LOADS_INL_H
#else
#define PIXWARP_WARP_LOADS_INL_H
#endif

#include "warp/simd/edges-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

constexpr bool prefers_loads(Blend rule, int depth) {
  return rule == Blend::nearest || (depth == 32 && blends_pairs(rule, depth));
}

template <Blend Rule>
HWY_INLINE Words load_colours(const PairBlender<Rule>& blender, const ImageView& source,
                              const int32_t* offsets, Ints u, Ints v) {
  static constexpr BlockBytes by_channel({0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15});
  const auto pairs_from = [&](const Word* data) HWY_ATTR {
    return ColourPairs{BitCast(halves, shuffled(loaded<uint64_t>(data, offsets), by_channel)),
                       BitCast(halves, shuffled(loaded<uint64_t>(data, offsets + 2), by_channel))};
  };
  return blender.colours(pairs_from(source.data), pairs_from(source.data + source.stride), u, v);
}

// Goes on while all taps lie in the source, and returns where it stopped.
template <int Depth, Blend Rule>
HWY_NOINLINE HWY_FLATTEN int load_while_inside(const Stretch& stretch, ptrdiff_t ahead) {
  constexpr int taps = taps_of(Rule);
  const ImageView source = stretch.sampler.source;
  const Positions& at = stretch.at;
  alignas(64) std::array<int32_t, longest_run> offsets;
  ptrdiff_t stop = stretch.first;
  for (const ptrdiff_t end = stretch.end; stop < end; stop += lanes) {
    const Ints x = ShiftRight<fraction_bits(Rule)>(Load(ints, &at.u[stop]));
    const Ints y = ShiftRight<fraction_bits(Rule)>(Load(ints, &at.v[stop]));
    const Ints room = Or(Sub(Set(ints, source.width - taps), x), Sub(Set(ints, source.height - taps), y));
    if (HWY_UNLIKELY(any_negative(Or(Or(x, y), room)))) break;
    Store(Add(Mul(y, Set(ints, static_cast<int32_t>(source.stride))), ShiftRight<word_shift<Depth>>(x)), ints,
          &offsets[stop]);
  }

  const PairBlender<Rule> blender(stretch.sampler);
  Word* HWY_RESTRICT row = stretch.row;
  for (ptrdiff_t i = stretch.first; i < stop; i += lanes) {
    prefetch(source.data, ahead + offsets[i]);
    if (Depth == 32) prefetch_next_run(row + i, source);
    const Ints u = Load(ints, &at.u[i]);
    if constexpr (Rule == Blend::nearest) {
      store_pixels<Depth>(pixel_in<Depth>(loaded<Word>(source.data, &offsets[i]), u), row,
                          static_cast<int>(i));
    } else {
      StoreU(load_colours(blender, source, &offsets[i], u, Load(ints, &at.v[i])), words, row + i);
    }
  }
  return static_cast<int>(stop);
}

template <int Depth, Blend Rule>
void by_loads(const Stretch& stretch) {
  const ptrdiff_t ahead = words_ahead(stretch.sampler, stretch.slope(fraction_bits(Rule)), lanes);
  for (int i = stretch.first; (i = load_while_inside<Depth, Rule>(stretch.from(i), ahead)) < stretch.end;) {
    const int edge = i;
    i = fill_while_outside<Depth, Rule>(stretch.from(edge));
    if (i == edge) by_gathers<Depth, Rule>(stretch.from(edge).up_to(i += lanes));
  }
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
