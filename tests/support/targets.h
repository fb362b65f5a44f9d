// Compares the SIMD targets with the scalar reference. For programs that link the core.
#pragma once

#include <cstring>

#include "runtime/simd.h"
#include "support/operations.h"

namespace testing {

// Quicker than `difference` when, as expected, the rasters are identical.
inline std::string raster_difference(PIX* first, PIX* second) {
  if (first == nullptr && second == nullptr) return "";
  const auto bytes = [](PIX* pix) {
    return pix != nullptr ? size_t{4} * pixGetWpl(pix) * pixGetHeight(pix) : 0;
  };
  const bool identical =
      bytes(first) == bytes(second) && std::memcmp(pixGetData(first), pixGetData(second), bytes(first)) == 0;
  return identical ? "" : difference(first, second);
}

// Empty if every target that the CPU runs gives what the reference gives on one thread.
inline std::string target_difference(const std::function<Picture()>& compute, int threads = 1) {
  const pixwarp::SimdTarget usual = pixwarp::simd_target();
  pixwarp::use_simd_target(pixwarp::SimdTarget::scalar);
  pixwarpSetThreads(1);
  const Picture expected = compute();
  pixwarpSetThreads(threads);
  std::string problems;
  for (const pixwarp::SimdTarget target : pixwarp::simd_targets) {
    if (!pixwarp::cpu_runs(target) || (target == pixwarp::SimdTarget::scalar && threads == 1)) continue;
    pixwarp::use_simd_target(target);
    const std::string problem = raster_difference(compute(), expected);
    if (!problem.empty()) problems += std::string(pixwarp::name_of(target)) + ": " + problem + "; ";
  }
  pixwarp::use_simd_target(usual);
  pixwarpSetThreads(0);
  return problems;
}

}  // namespace testing
