#include "runtime/simd.h"

#include <atomic>
#include <cstdlib>

#include "runtime/messages.h"
#include "runtime/text.h"

namespace pixwarp {
namespace {

SimdTarget best_allowed_target() {
  const char* cap = std::getenv("PIXWARP_SIMD");
  SimdTarget best = SimdTarget::scalar;
  for (const SimdTarget target : simd_targets) {
    if (cpu_runs(target)) best = target;
    if (cap != nullptr && same_text(cap, name_of(target))) return best;
  }
  if (cap != nullptr && *cap != '\0') {
    warn(concat("PIXWARP_SIMD=", cap, " is ignored; expected scalar, neon, sse4, avx2 or avx512"));
  }
  return best;
}

std::atomic<SimdTarget>& current_target() {
  static std::atomic<SimdTarget> target{best_allowed_target()};
  return target;
}

}  // namespace

bool cpu_runs(SimdTarget target) {
  switch (target) {
    case SimdTarget::scalar: return true;
#if defined(__x86_64__)
    case SimdTarget::sse4:
      return __builtin_cpu_supports("ssse3") && __builtin_cpu_supports("sse4.1") &&
             __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
    case SimdTarget::avx2:
      return cpu_runs(SimdTarget::sse4) && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
             __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    case SimdTarget::avx512:
      return cpu_runs(SimdTarget::avx2) && __builtin_cpu_supports("avx512bw") &&
             __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512dq") &&
             __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi");
#elif defined(__aarch64__)
    case SimdTarget::neon: return true;
#endif
    default: return false;
  }
}

const char* name_of(SimdTarget target) {
  static constexpr std::array names = {"scalar", "neon", "sse4", "avx2", "avx512"};
  return names[static_cast<size_t>(target)];
}

SimdTarget simd_target() { return current_target().load(std::memory_order_relaxed); }

void use_simd_target(SimdTarget target) {
  require(cpu_runs(target), "this CPU does not run ", name_of(target));
  current_target() = target;
}

}  // namespace pixwarp
