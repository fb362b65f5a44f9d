#include "support/checks.h"
#include "support/pdfs.h"
#include "threads/on_threads.h"

using namespace testing;

BOOST_FIXTURE_TEST_CASE(threads_share_a_pdf_and_each_writes_the_same_file, InScratchFolder) {
  const Picture print = pixClipRectangle(sample_page(), OneBox(boxCreate(200, 300, 200, 120)), nullptr);
  Pdf pdf;
  const std::string dictionary = "/DecodeParms<</JBIG2Globals " + pdf.stream("", {}) + ">>";
  const std::string objects = "/I " + pdf.jbig2(print, "/ImageMask true" + dictionary);
  for (int i = 0; i < 8; ++i)
    pdf.page(filling("/I", 100, 60) + "BT 3 Tr /F 9 Tf (paragraphs) Tj ET", objects, box_of(100, 60));
  const Document document = document_of(pdf.bytes());
  std::vector<Bytes> files(8);
  check_on_threads([&](int thread) {
    const DocumentWriter writer = pixwarpDocumentWriterCreateMem(IFF_LPDF, 0);
    pixwarpDocumentWriterSetResample(writer, thread % 2);
    for (int copy = 0; copy < 2; ++copy)
      pixwarpDocumentWriterAddAll(writer, document, turn_by(3), nullptr, nullptr, nullptr);
    files[thread] = bytes_from([&](auto... out) { return pixwarpDocumentWriterFinishMem(writer, out...); });
    return files[thread].empty() ? pixwarpLastError() : "";
  });
  BOOST_CHECK(files[0] == files[2] && files[1] == files[3] && files[0] != files[1]);
  BOOST_CHECK_EQUAL(pixwarpDocumentGetPageCount(document_of(files[1])), 16);
}
