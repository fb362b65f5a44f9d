#include "runtime/simd.h"

#include <atomic>
#include <cstdlib>

#include "runtime/messages.h"
#include "runtime/text.h"
#include "runtime/x86.h"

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
#if defined(__x86_64__)
  return target != SimdTarget::neon && target <= widest_x86_target();
#elif defined(__aarch64__)
  return target <= SimdTarget::neon;
#else
  return target == SimdTarget::scalar;
#endif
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
