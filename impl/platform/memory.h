// How much memory the process may have.
#pragma once

#include <cstdint>

namespace pixwarp::platform {

// In bytes: the machine's memory, or less if a container or a limit on the process says so.
int64_t usable_memory() noexcept;

// How many more threads a limit on the address space has room for, though they use little of what they
// reserve.
int threads_within_address_limit() noexcept;

}  // namespace pixwarp::platform
