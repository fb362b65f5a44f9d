// Which instruction set the kernels use. We ask the CPU ourselves rather than through libhwy, so
// Highway is needed to build but not to run, and our cap never touches the host's use of it.
#pragma once

#include <algorithm>
#include <array>

namespace pixwarp {

enum class SimdTarget { scalar, neon, sse4, avx2, avx512 };

// From slowest to fastest.
inline constexpr std::array simd_targets = {SimdTarget::scalar, SimdTarget::neon, SimdTarget::sse4,
                                            SimdTarget::avx2, SimdTarget::avx512};

bool cpu_runs(SimdTarget target);
const char* name_of(SimdTarget target);

// The fastest target that the CPU runs and PIXWARP_SIMD allows.
SimdTarget simd_target();

// For tests and fuzzers, which compare targets within one process.
void use_simd_target(SimdTarget target);

template <class Function>
Function for_simd_target(SimdTarget widest, Function scalar, const std::array<Function, 4>& others) {
  const auto index = static_cast<unsigned>(std::min(simd_target(), widest));
  return index > 0 && others[index - 1] != nullptr ? others[index - 1] : scalar;
}

}  // namespace pixwarp

// The current target's version of a function compiled through hwy/foreach_target.h.
#define PIXWARP_DISPATCH(function) PIXWARP_DISPATCH_UP_TO(::pixwarp::SimdTarget::avx512, function)

#define PIXWARP_DISPATCH_UP_TO(widest, function)                                    \
  ::pixwarp::for_simd_target(widest, HWY_CHOOSE_FALLBACK(function),                 \
                             {HWY_CHOOSE_NEON(function), HWY_CHOOSE_SSE4(function), \
                              HWY_CHOOSE_AVX2(function), HWY_CHOOSE_AVX3(function)})
