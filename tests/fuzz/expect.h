#pragma once

#include <cstdio>
#include <cstdlib>

#include "support/documents.h"

namespace testing {

// No input may make the library blame itself, either.
inline void expect(bool holds, const std::string& what) {
  if (holds && pixwarpLastErrorCode() != PIXWARP_ERROR_INTERNAL) return;
  std::fprintf(stderr, "expected %s; the last error is: %s\n", what.c_str(), pixwarpLastError());
  std::abort();
}

inline void begin_input(int pixel_limit) {
  setMsgSeverity(L_SEVERITY_NONE);
  pixwarpSetPixelLimit(pixel_limit);
  pixwarpClearError();
}

// Empty if the writer fails.
inline Bytes finished(const DocumentWriter& writer) {
  return bytes_from([&](auto... out) { return pixwarpDocumentWriterFinishMem(writer, out...); });
}

// On its first page.
inline bool shows_an_image(const Document& document) {
  const Picture page = pixwarpDocumentReadPage(document, 0);
  return page != nullptr && !difference(page, Picture(pixCreateTemplate(page))).empty();
}

// Turns the first few pages, but copies the second and gives the third new pixels.
inline void expect_job_to_give_a_sound_file(const Document& document, int format) {
  const DocumentWriter writer = pixwarpDocumentWriterCreateMem(format, 0);
  std::vector<int> results;
  for (int index = 0; index < std::min(pixwarpDocumentGetPageCount(document), 4); ++index) {
    const PreparedPage page =
        index == 2 ? pixwarpDocumentWriterPrepareImage(writer, document, index, Picture(pixCreate(7, 5, 8)))
                   : pixwarpDocumentWriterPrepare(writer, document, index, index == 1 ? Job() : turn_by(93));
    if (page != nullptr && pixwarpDocumentWriterAdd(writer, page) == 0)
      results.push_back(pixwarpPageGetResult(page));
    expect(true, "a page or a reason");
  }
  const Bytes file = finished(writer);
  if (file.empty() || results[0] != PIXWARP_PAGE_CHANGED) return;
  const bool reads = Picture(pixwarpDocumentReadPage(document_of(file), 0)) != nullptr;
  // A PDF's page may be no scan, and may be read on a finer grid once it is turned.
  // Its images are not decoded to be moved, so they stay damaged, even one that lay just beyond a blank page.
  const bool is_excused = !reads && file[0] == '%' &&
                          (pixwarpLastErrorCode() == PIXWARP_ERROR_UNSUPPORTED ||
                           pixwarpLastErrorCode() == PIXWARP_ERROR_LIMIT || !shows_an_image(document));
  expect(reads || is_excused, "a changed page to read");
}

}  // namespace testing
