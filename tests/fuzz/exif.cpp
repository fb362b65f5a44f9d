// Any bytes as a JPEG's EXIF segment: the picture must still read.
#include <cstdlib>

#include "support/files.h"

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const Bytes jpeg = encoded(Picture(pixCreate(3, 2, 8)), IFF_JFIF_JPEG);
  const Picture found = decoded(with_exif(jpeg, {data, data + std::min<size_t>(size, 60'000)}));
  if (found == nullptr || pixGetWidth(found) * pixGetHeight(found) != 6) std::abort();
  return 0;
}
