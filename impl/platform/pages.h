// Pages of memory.
#pragma once

#include <cstddef>

namespace pixwarp::platform {

// Only a hint. Faulting in a colour page 4 KiB at a time costs more than warping it.
void advise_huge_pages(void* block, size_t size);

}  // namespace pixwarp::platform
