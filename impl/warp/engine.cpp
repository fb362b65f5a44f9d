#include "warp/engine.h"

#include <array>

#include "runtime/simd.h"
#include "warp/slide.h"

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

}  // namespace

Tiling tiling_for(const Mapping& mapping, const Sampler& sampler, Size result) {
  // Long runs stream best, but the source rows that one run crosses should still be cached for the next.
  const double slope =
      std::abs(std::visit([](const auto& concrete) { return steepness(concrete); }, mapping));
  const int depth = sampler.source.depth;
  // The scalar target takes no short cut, so that it stays a reference for this one too.
  const bool worth_looking = depth == 1 && result.width > 256 && simd_target() != SimdTarget::scalar;
  return {slope > 0.25 && depth > 1 ? (depth == 32 ? 256 : 512) : longest_run, taps_of(sampler.blend),
          worth_looking};
}

void render(Image& result, const Mapping& mapping, const Sampler& sampler) {
  if (slide_bits(result, mapping, sampler)) return;
  const Kernel kernel = kernel_for(mapping, sampler, result.size());
  const int depth = result.depth;
  for_each_run(
      result, mapping, sampler, tiling_for(mapping, sampler, result.size()), [&](Run run, Word* words) {
        const int whole = run.count & -run_granule(depth);
        if (whole > 0) kernel(mapping, sampler, {run.x, run.y, whole}, words);
        if (whole == run.count) return;
        // The kernel would overrun the row.
        std::array<Word, 16> tail;
        kernel(mapping, sampler, {run.x + whole, run.y, run.count - whole}, tail.data());
        std::copy_n(tail.begin(), ((run.count - whole) * depth + 31) / 32, words + whole * depth / 32);
      });
}

}  // namespace pixwarp
