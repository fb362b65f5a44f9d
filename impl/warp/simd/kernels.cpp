// The vector form of the warp: locate a run's positions, then sample them.
#include "warp/simd/kernels.h"

#include "runtime/simd.h"
#include "warp/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "warp/simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

namespace pixwarp::HWY_NAMESPACE {
using reference::draw_run;
}  // namespace pixwarp::HWY_NAMESPACE

#else

#include "warp/simd/sample-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

// Samples by the rule, at whichever of its depths the source has.
template <Blend Rule, int... Depths>
HWY_INLINE void sample_at_depth(const Sampler& sampler, const Positions& at, int count, Word* row) {
  ((sampler.source.depth == Depths ? sample<Depths, Rule>(sampler, at, count, row) : void()), ...);
}

void draw_run(const Mapping& mapping, const Sampler& sampler, Run run, Word* row) {
  const int group = sampler.source.depth == 1 ? BitWindow::group : lanes;
  run.count = (run.count + group - 1) & -group;
  Positions at;
  std::visit([&](const auto& concrete) HWY_ATTR { locate(concrete, run, at); }, mapping);
  const int count = run.count;
  switch (sampler.blend) {
    case Blend::nearest: return sample_at_depth<Blend::nearest, 1, 2, 4, 8, 16, 32>(sampler, at, count, row);
    case Blend::sixteenths: return sample_at_depth<Blend::sixteenths, 8, 16, 32>(sampler, at, count, row);
    case Blend::sixty_thirds: return sample_at_depth<Blend::sixty_thirds, 8, 32>(sampler, at, count, row);
    case Blend::fine_linear: return sample_at_depth<Blend::fine_linear, 8, 32>(sampler, at, count, row);
    case Blend::fine_cubic: return sample_at_depth<Blend::fine_cubic, 8, 32>(sampler, at, count, row);
    case Blend::linear: return sample_at_depth<Blend::linear, 16, 32>(sampler, at, count, row);
    case Blend::cubic: return sample_at_depth<Blend::cubic, 16, 32>(sampler, at, count, row);
    case Blend::smooth: return sample_at_depth<Blend::smooth, 1>(sampler, at, count, row);
  }
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

#if HWY_ONCE
namespace pixwarp {

Kernel kernel_for(const Mapping& mapping, const Sampler& sampler, Size result) {
  int64_t reach = std::max({sampler.source.width, sampler.source.height, result.width, result.height});
  const auto include = [&](int64_t coordinate) { reach = std::max(reach, std::abs(coordinate)); };
  if (const auto* shear = std::get_if<ShearMapping>(&mapping)) include(shear->line);
  if (const auto* rotation = std::get_if<RotationMapping>(&mapping)) {
    include(rotation->centre_x);
    include(rotation->centre_y);
  }
  return reach > longest_kernel_side ? reference::draw_run : PIXWARP_DISPATCH(draw_run);
}

}  // namespace pixwarp
#endif
