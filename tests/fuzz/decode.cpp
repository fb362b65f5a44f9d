// Any bytes as a file: it must be refused with a reason, or give pages that can be written and read back.
#include <cstdlib>

#include "support/files.h"

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  setMsgSeverity(L_SEVERITY_NONE);
  pixwarpSetPixelLimit(100'000);
  int count = 0;
  pixwarpCountPagesMem(data, size, &count);
  pixReadHeaderMem(data, size, &count, nullptr, nullptr, nullptr, nullptr, nullptr);
  size_t offset = 0;
  for (int page = 0; page == 0 || (page < 4 && offset != 0); ++page) {
    pixwarpClearError();
    const Picture found = pixReadMemFromMultipageTiff(data, size, &offset);
    const int code = pixwarpLastErrorCode();
    if ((found == nullptr) != (code != PIXWARP_OK) || code == PIXWARP_ERROR_INTERNAL) std::abort();
    int same = 1;
    if (found != nullptr) pixEqual(found, decoded(encoded(found, IFF_TIFF)), &same);
    if (same == 0) std::abort();
  }
  return 0;
}
