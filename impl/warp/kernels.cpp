// The vector form of the warp: locate a run's positions, sample them, pack the values.
#include "warp/kernels.h"

#include <cstring>

#include "runtime/simd.h"
#include "warp/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "warp/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

namespace pixwarp::HWY_NAMESPACE {
Kernels target_kernels() { return {reference::render_run, reference::pack_values}; }
}  // namespace pixwarp::HWY_NAMESPACE

#else

#include "warp/blend-inl.h"
#include "warp/locate-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

template <int Depth, Blend Rule>
HWY_NOINLINE void sample_by_gathers(const Sampler& sampler, const int32_t* us, const int32_t* vs,
                                    Word* values) {
  constexpr int taps = taps_of(Rule);
  const Ints u = Load(ints, us);
  const Ints v = Load(ints, vs);
  const Ints x = ShiftRight<fraction_bits(Rule)>(u);
  const Ints y = ShiftRight<fraction_bits(Rule)>(v);
  const Ints left = Sub(x, Set(ints, (taps - 1) / 2));
  const Ints top = Sub(y, Set(ints, (taps - 1) / 2));
  const auto within = [&](int before, int after) HWY_ATTR {
    const auto on_axis = [&](Ints value, int size) HWY_ATTR {
      return And(Gt(value, Set(ints, -1 - before)), Lt(value, Set(ints, size + after)));
    };
    return And(on_axis(x, sampler.source.width), on_axis(y, sampler.source.height));
  };
  const Blender<Depth, Rule> blend(sampler);
  const Lanes lost = Eq(u, Set(ints, nowhere));
  Words result = Set(words, sampler.fill);
  if (sampler.edge == Edge::clip || sampler.edge == Edge::clip_early) {
    const Lanes inside = within(0, sampler.edge == Edge::clip ? 0 : -1);
    if (!AllFalse(ints, inside))
      result = choose(inside, blend(gather<Depth, taps>(sampler, left, top, lost), u, v), result);
  } else if (sampler.edge == Edge::blend_fill && AllFalse(ints, within(taps, taps))) {
    Square<taps> blank;
    for (auto& row : blank.at) std::fill_n(row, taps, result);
    result = blend(blank, u, v);
  } else {
    result = blend(gather<Depth, taps>(sampler, left, top, lost), u, v);
  }
  StoreU(result, words, values);
}

template <int Depth, Blend Rule>
HWY_NOINLINE void sample(const Sampler& sampler, const Positions& positions, int count,
                         Word* HWY_RESTRICT values) {
  constexpr int taps = taps_of(Rule);
  constexpr int bits = fraction_bits(Rule);
  constexpr int before = (taps - 1) / 2;
  using Rows = Window<Depth, taps>;
  const ImageView source = sampler.source;
  const Blender<Depth, Rule> blend(sampler);
  const int last_word = (source.width >> word_shift<Depth>)-Rows::row_words;
  const int last_top = source.height - taps;

  // The first and last lanes propose a window, and all lanes check that they lie in it.
  const auto sample_by_window = [&](const int32_t* us, const int32_t* vs, Word* out) HWY_ATTR {
    const int word =
        std::min(((std::min(us[0], us[lanes - 1]) >> bits) - before) >> word_shift<Depth>, last_word);
    const int top = (std::min(vs[0], vs[lanes - 1]) >> bits) - before;
    if ((word | top) < 0) return false;
    const int tables = static_cast<int>(
        static_cast<unsigned>((std::max(vs[0], vs[lanes - 1]) >> bits) - before - top) / Rows::table_rows);
    if (tables >= Rows::most_tables || (tables + 1) * Rows::table_rows - 1 > last_top - top) return false;
    const Ints u = Load(ints, us);
    const Ints v = Load(ints, vs);
    const Ints x = Sub(ShiftRight<bits>(u), Set(ints, (word << word_shift<Depth>)+before));
    const Ints y = Sub(ShiftRight<bits>(v), Set(ints, top + before));
    const Lanes held = And(is_below(x, Set(ints, Rows::width - taps + 1)),
                           is_below(y, Set(ints, (tables + 1) * Rows::table_rows)));
    if (HWY_UNLIKELY(!AllTrue(ints, held))) return false;
    StoreU(blend(Rows::fetch(source.row(top) + word, source.stride, tables + 1, x, y), u, v), words, out);
    return true;
  };
  for (int i = 0; i < count; i += lanes) {
    if (HWY_UNLIKELY(!sample_by_window(&positions.u[i], &positions.v[i], values + i))) {
      sample_by_gathers<Depth, Rule>(sampler, &positions.u[i], &positions.v[i], values + i);
    }
  }
}

// Samples by the rule, at whichever of its depths the source has.
template <Blend Rule, int... Depths>
HWY_INLINE void sample_at_depth(const Sampler& sampler, const Positions& positions, int count, Word* values) {
  ((sampler.source.depth == Depths ? sample<Depths, Rule>(sampler, positions, count, values) : void()), ...);
}

void render_run(const Mapping& mapping, const Sampler& sampler, Run run, Word* values) {
  Positions at;
  std::visit([&](const auto& concrete) HWY_ATTR { locate(concrete, run, at); }, mapping);
  const int count = run.count;
  switch (sampler.blend) {
    case Blend::nearest:
      return sample_at_depth<Blend::nearest, 1, 2, 4, 8, 16, 32>(sampler, at, count, values);
    case Blend::sixteenths: return sample_at_depth<Blend::sixteenths, 8, 16, 32>(sampler, at, count, values);
    case Blend::sixty_thirds: return sample_at_depth<Blend::sixty_thirds, 8, 32>(sampler, at, count, values);
    case Blend::fine_linear: return sample_at_depth<Blend::fine_linear, 8, 32>(sampler, at, count, values);
    case Blend::linear: return sample_at_depth<Blend::linear, 16, 32>(sampler, at, count, values);
    case Blend::cubic: return sample_at_depth<Blend::cubic, 8, 16, 32>(sampler, at, count, values);
    case Blend::smooth: return sample_at_depth<Blend::smooth, 1>(sampler, at, count, values);
  }
}

// Joins neighbouring values, pair by pair, until each lane holds `Bits` bits.
template <int Depth, int Bits>
HWY_INLINE Words joined(const Word* values) {
  if constexpr (Bits == Depth) {
    return LoadU(words, values);
  } else {
    const Words first = joined<Depth, Bits / 2>(values);
    const Words second = joined<Depth, Bits / 2>(values + lanes * Bits / 2 / Depth);
    return Or(ShiftLeft<Bits / 2>(ConcatEven(words, second, first)), ConcatOdd(words, second, first));
  }
}

template <int Depth>
HWY_NOINLINE void pack(const Word* values, int count, Word* packed) {
  for (int left = (count * Depth + 31) / 32; left > 0;
       left -= lanes, values += lanes * 32 / Depth, packed += lanes) {
    const Words vector = joined<Depth, 32>(values);
    if (left >= lanes) {
      StoreU(vector, words, packed);
    } else {
      std::memcpy(packed, &vector, left * sizeof(Word));
    }
  }
}

void pack_values(const Word* values, int count, int depth, Word* packed) {
  with_depth(depth, [&](auto known) HWY_ATTR { pack<known>(values, count, packed); });
}

Kernels target_kernels() { return {render_run, pack_values}; }

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

#if HWY_ONCE
namespace pixwarp {

Kernels kernels_for(const Mapping& mapping, const Sampler& sampler, Size result) {
  int64_t reach = std::max({sampler.source.width, sampler.source.height, result.width, result.height});
  const auto include = [&](int64_t coordinate) { reach = std::max(reach, std::abs(coordinate)); };
  if (const auto* shear = std::get_if<ShearMapping>(&mapping)) include(shear->line);
  if (const auto* rotation = std::get_if<RotationMapping>(&mapping)) {
    include(rotation->centre_x);
    include(rotation->centre_y);
  }
  if (reach > longest_kernel_side) return {reference::render_run, reference::pack_values};
  return PIXWARP_DISPATCH(target_kernels)();
}

}  // namespace pixwarp
#endif
