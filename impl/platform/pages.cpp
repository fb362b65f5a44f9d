#include "platform/pages.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace pixwarp::platform {

void advise_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr size_t huge_page = size_t{2} << 20;
  if (size >= 2 * huge_page && std::align(huge_page, huge_page, block, size) != nullptr)
    madvise(block, size - size % huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace pixwarp::platform
