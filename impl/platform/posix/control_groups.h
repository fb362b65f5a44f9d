// What Linux's control groups, and so containers, allow the process. Each is its type's largest value if
// nothing limits it.
#pragma once

#include <cstdint>

namespace pixwarp::platform {

// The CPUs that its quota would keep busy.
int cpu_quota() noexcept;

// In bytes.
int64_t memory_quota() noexcept;

}  // namespace pixwarp::platform
