#include "runtime/memory.h"

#include <algorithm>

#include "platform/pages.h"
#include "runtime/error.h"

namespace pixwarp {

void* allocate_bytes(size_t size, Contents contents) {
  size = std::max<size_t>(size, 1);
  void* block = contents == Contents::zeroed ? std::calloc(size, 1) : std::malloc(size);
  if (block == nullptr) fail(ErrorKind::memory, "out of memory: could not allocate ", size, " bytes");
  platform::advise_huge_pages(block, size);
  return block;
}

}  // namespace pixwarp
