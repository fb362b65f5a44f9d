// Any bytes as a file: it must be refused with a reason, or give pages that can be written and read back.
// A first page that a job changes must read too, in any format.
#include <array>
#include <cstdlib>

#include "support/documents.h"

using namespace testing;

namespace {

void put_through_job(const uint8_t* data, size_t size, int flags, int format) {
  const Document document = pixwarpDocumentOpenMem(data, size, flags);
  const DocumentWriter writer = pixwarpDocumentWriterCreateMem(format, 0);
  std::vector<int> results;
  for (int index = 0; index < std::min(pixwarpDocumentGetPageCount(document), 4); ++index) {
    const PreparedPage page =
        pixwarpDocumentWriterPrepare(writer, document, index, index == 1 ? Job() : turn_by(93));
    if (page != nullptr && pixwarpDocumentWriterAdd(writer, page) == 0)
      results.push_back(pixwarpPageGetResult(page));
    if (pixwarpLastErrorCode() == PIXWARP_ERROR_INTERNAL) std::abort();
  }
  l_uint8* bytes = nullptr;
  if (pixwarpDocumentWriterFinishMem(writer, &bytes, &size) != 0) return;
  const Document result = pixwarpDocumentOpenMem(bytes, size, 0);
  lept_free(bytes);
  if (results[0] == PIXWARP_PAGE_CHANGED && Picture(pixwarpDocumentReadPage(result, 0)) == nullptr)
    std::abort();
}

}  // namespace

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
  put_through_job(data, size, 0, PIXWARP_FORMAT_ORIGINAL);
  put_through_job(data, size, PIXWARP_SALVAGE,
                  std::array<int, 3>{PIXWARP_FORMAT_TIFF, IFF_PNG, IFF_JFIF_JPEG}[size % 3]);
  return 0;
}
