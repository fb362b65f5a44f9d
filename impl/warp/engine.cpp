#include "warp/engine.h"

namespace pixwarp {
namespace {

// Roughly how many source rows a destination row crosses for each pixel along it.
double steepness(const CoefficientMapping& mapping) {
  return mapping.coefficients.c[mapping.coefficients.family == Family::bilinear ? 4 : 3];
}
double steepness(const RotationMapping& mapping) {
  return mapping.sine / std::hypot(mapping.sine, mapping.cosine);
}
double steepness(const ShearMapping& mapping) { return mapping.axis == Axis::vertical ? mapping.tangent : 0; }
double steepness(const ScaleMapping& /*mapping*/) { return 0; }
double steepness(const ExactMapping& mapping) { return mapping.transform.m[3] / mapping.transform.m[8]; }

// Long runs stream best, but the source rows that one run crosses should still be cached for the next.
int tile_width_for(const Mapping& mapping) {
  const double slope =
      std::abs(std::visit([](const auto& concrete) { return steepness(concrete); }, mapping));
  return slope > 0.25 ? longest_run / 2 : longest_run;
}

}  // namespace

void render(Image& result, const Mapping& mapping, const Sampler& sampler) {
  const Kernels kernels = kernels_for(mapping, sampler, result.size());
  render_tiles(result, kernels, tile_width_for(mapping), int64_t{result.width} * taps_of(sampler.blend),
               [&](Run run, Word* values) { kernels.render_run(mapping, sampler, run, values); });
}

}  // namespace pixwarp
