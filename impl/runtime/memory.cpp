#include "runtime/memory.h"

#include <sys/mman.h>

#include <algorithm>

#include "runtime/error.h"

namespace pixwarp {
namespace {

constexpr size_t huge_page = size_t{2} << 20;

// Faulting in a colour page 4 KiB at a time costs more than warping it.
void advise_huge_pages(void* block, size_t size) {
  if (size >= 2 * huge_page && std::align(huge_page, huge_page, block, size) != nullptr) {
    madvise(block, size - size % huge_page, MADV_HUGEPAGE);
  }
}

}  // namespace

void* allocate_bytes(size_t size, Contents contents) {
  size = std::max<size_t>(size, 1);
  void* block = contents == Contents::zeroed ? std::calloc(size, 1) : std::malloc(size);
  if (block == nullptr) fail(ErrorKind::memory, "out of memory: could not allocate ", size, " bytes");
  advise_huge_pages(block, size);
  return block;
}

}  // namespace pixwarp
