// The vector form of the warp: locate a run's positions, then sample them.
#include "warp/simd/kernels.h"

#include "runtime/simd.h"
#include "warp/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "warp/simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

namespace pixwarp::warp::HWY_NAMESPACE {
using reference::draw_run;
using reference::threshold;
}  // namespace pixwarp::warp::HWY_NAMESPACE

#else

#include "warp/simd/locate-inl.h"
#include "warp/simd/sample-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::warp::HWY_NAMESPACE {

// Samples by the rule, at whichever of its depths the source has.
template <Blend Rule, int... Depths>
HWY_INLINE void sample_at_depth(const Stretch& run) {
  ((run.sampler.source.depth == Depths ? sample<Depths, Rule>(run) : void()), ...);
}

void draw_run(const Mapping& mapping, const Sampler& sampler, Run run, Word* row) {
  // A window draws a whole group, even at the end.
  const int depth = sampler.source.depth;
  const int group = std::min(depth == 1 || depth == 8 ? 4 * lanes : lanes, run_granule(depth));
  const Run located{run.x, run.y, (run.count + group - 1) & -group};
  Positions at;
  std::visit([&](const auto& concrete) HWY_ATTR { locate(concrete, located, at); }, mapping);
  const Stretch whole{sampler, at, row, 0, (run.count + lanes - 1) & -lanes};
  switch (sampler.blend) {
    case Blend::nearest: return sample_at_depth<Blend::nearest, 1, 2, 4, 8, 16, 32>(whole);
    case Blend::sixteenths: return sample_at_depth<Blend::sixteenths, 8, 16, 32>(whole);
    case Blend::sixty_thirds: return sample_at_depth<Blend::sixty_thirds, 8, 32>(whole);
    case Blend::fine_linear: return sample_at_depth<Blend::fine_linear, 8, 32>(whole);
    case Blend::fine_cubic: return sample_at_depth<Blend::fine_cubic, 8, 32>(whole);
    case Blend::linear: return sample_at_depth<Blend::linear, 16, 32>(whole);
    case Blend::cubic: return sample_at_depth<Blend::cubic, 16, 32>(whole);
    case Blend::lanczos: return sample_at_depth<Blend::lanczos, 8, 16, 32>(whole);
    case Blend::smooth: return sample_at_depth<Blend::smooth, 1>(whole);
  }
}

void threshold(Word* row, int count) {
  constexpr hn::CappedTag<Word, 8> at_most_a_word;
  constexpr hn::Repartition<int8_t, decltype(at_most_a_word)> levels;
  constexpr int pixels = hn::MaxLanes(levels);
  for (int x = 0; x < count; x += 32) {
    uint64_t bits = 0;
    for (int part = x; part < x + 32; part += pixels) {
      // Reversed, the words have the last pixel first, as a mask does.
      const auto coverage = BitCast(levels, Reverse(at_most_a_word, LoadU(at_most_a_word, row + part / 4)));
      bits = bits << pixels | bits_of(levels, Lt(coverage, Zero(levels)));
    }
    row[x / 32] = static_cast<Word>(bits);
  }
}

}  // namespace pixwarp::warp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

#if HWY_ONCE
namespace pixwarp::warp {

Kernel kernel_for(const Mapping& mapping, const Sampler& sampler, Size result) {
  int64_t reach = std::max({sampler.source.width, sampler.source.height, result.width, result.height});
  const auto include = [&](int64_t coordinate) { reach = std::max(reach, std::abs(coordinate)); };
  if (const auto* shear = std::get_if<ShearMapping>(&mapping)) include(shear->line);
  if (const auto* rotation = std::get_if<RotationMapping>(&mapping)) {
    include(rotation->centre_x);
    include(rotation->centre_y);
  }
  if (reach > longest_kernel_side) return reference::draw_run;
  // The kernels scale the coefficients rather than their sums, which must not make a term overflow.
  if (const auto* mirrored = std::get_if<CoefficientMapping>(&mapping)) {
    const auto is_huge = [](float coefficient) { return std::abs(coefficient) > 0x1p80F; };
    if (std::ranges::any_of(mirrored->coefficients.c, is_huge)) return reference::draw_run;
  }
  const bool stays_short = prefers_short_vectors(sampler.blend, sampler.source.depth);
  return PIXWARP_DISPATCH_UP_TO(stays_short ? SimdTarget::avx2 : SimdTarget::avx512, draw_run);
}

void threshold_coverage(Word* row, int count) { PIXWARP_DISPATCH(threshold)(row, count); }

}  // namespace pixwarp::warp
#endif
