// Any bytes as a file: it must be refused with a reason, or give pages that can be written and read back.
#include "expect.h"

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  begin_input(100'000);
  int count = 0;
  pixwarpCountPagesMem(data, size, &count);
  pixReadHeaderMem(data, size, &count, nullptr, nullptr, nullptr, nullptr, nullptr);
  size_t offset = 0;
  for (int page = 0; page == 0 || (page < 4 && offset != 0); ++page) {
    pixwarpClearError();
    const Picture found = pixReadMemFromMultipageTiff(data, size, &offset);
    expect((found == nullptr) == (pixwarpLastErrorCode() != PIXWARP_OK), "a page or a reason");
    int same = 1;
    if (found != nullptr) pixEqual(found, decoded(encoded(found, IFF_TIFF)), &same);
    expect(same == 1, "a page to read back");
  }
  return 0;
}
