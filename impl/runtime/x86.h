// What an x86-64 CPU runs. Not every compiler's runtime has the data behind __builtin_cpu_supports.
#pragma once

#include "runtime/simd.h"

namespace pixwarp {

// Each target includes those before it. The wide ones also need a system that saves their registers.
SimdTarget widest_x86_target();

}  // namespace pixwarp
