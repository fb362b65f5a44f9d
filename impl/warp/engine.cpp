#include "warp/engine.h"

#include <array>

#include "runtime/simd.h"
#include "warp/slide.h"

namespace pixwarp::warp {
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
double steepness(const ExactMapping& mapping) {
  if (mapping.lattice == nullptr) return mapping.transform.m[3] / mapping.transform.m[8];
  const auto row_at = [&](int x) { return mapping.source_point(x, 0).value_or(Point{}).y; };
  return (row_at(longest_run) - row_at(0)) / longest_run;
}

}  // namespace

Tiling tiling_for(const Mapping& mapping, const Sampler& sampler, Size result) {
  // Long runs stream best, but the source rows that one run crosses should still be cached for the next.
  const double slope =
      std::abs(std::visit([](const auto& concrete) { return steepness(concrete); }, mapping));
  const int depth = sampler.source.depth;
  const int taps = taps_of(sampler.blend);
  // A steep warp's corners are mostly outside the source. The scalar target takes no short cut, so that it
  // stays a reference for this one too.
  const bool worth_looking =
      (depth == 1 || slope > 0.25) && result.width > 256 && simd_target() != SimdTarget::scalar;
  const int steep_width = depth == 32 ? (taps > 2 ? 256 : 512) : (taps > 2 ? 512 : longest_run);
  return {slope > 0.25 && depth > 1 ? steep_width : longest_run, taps, worth_looking};
}

void draw_run(Image& result, Kernel kernel, const Mapping& mapping, const Sampler& sampler, Run run) {
  Word* words = result.row(run.y) + int64_t{run.x} * result.depth / 32;
  const int count = (run.count * result.depth + 31) / 32;
  // The next run goes just below. Colour has too much to ask for at once, so its kernel does that.
  for (int i = 0; result.depth < 32 && i < count; i += 16) prefetch(words, result.stride + i);
  if ((run.count & (run_granule(result.depth) - 1)) == 0) return kernel(mapping, sampler, run, words);
  for (int i = 0; i < count; i += 16) prefetch(words, i);
  alignas(64) std::array<Word, longest_run> spare;
  kernel(mapping, sampler, run, spare.data());
  std::copy_n(spare.begin(), count, words);
}

void render(Image& result, const Mapping& mapping, const Sampler& sampler) {
  if (slide_bits(result, mapping, sampler)) return;
  const Kernel kernel = kernel_for(mapping, sampler, result.size());
  for_each_tile(result, mapping, sampler, tiling_for(mapping, sampler, result.size()), [&](const Rect& tile) {
    for (auto y = static_cast<int>(tile.y); y < tile.y + tile.height; ++y)
      draw_run(result, kernel, mapping, sampler, {static_cast<int>(tile.x), y, static_cast<int>(tile.width)});
  });
}

}  // namespace pixwarp::warp
