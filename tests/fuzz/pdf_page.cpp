// A PDF's page from any content, resources and streams. The file around them is sound, so that nearly every
// input reaches the content's walker and the images' set-up.
#include "expect.h"
#include "support/pdfs.h"

using namespace testing;

namespace {

// Its parts are the content and the page's other entries, and then the entries and the bytes of each stream.
// Those are objects 3 and up, and are named /A, /B and so on.
Bytes file_of(std::string_view input) {
  constexpr std::string_view divider = "\n--\n";
  const auto take = [&] {
    const std::string_view part = input.substr(0, input.find(divider));
    input.remove_prefix(std::min(input.size(), part.size() + divider.size()));
    return std::string(part);
  };
  const std::string content = take();
  const std::string entries = take();
  Pdf pdf;
  std::string names;
  for (char name = 'A'; !input.empty() && name < 'F'; ++name) {
    const std::string own = take();
    names += std::string{'/', name, ' '} + pdf.stream(own, bytes_of(take()));
  }
  pdf.page(content, names, entries, "/ExtGState<</G<</ca .5/BM/Multiply>>>>");
  return pdf.bytes("", box_of(20, 10));
}

void expect_a_sound_result(const Document& document, const Job& job, int format, bool resamples) {
  const DocumentWriter writer = pixwarpDocumentWriterCreateMem(format, 0);
  pixwarpDocumentWriterSetResample(writer, resamples ? 1 : 0);
  for (int copy = 0; copy < (resamples ? 1 : 2); ++copy)
    pixwarpDocumentWriterAddAll(writer, document, job, nullptr, nullptr, nullptr);
  expect(true, "a page or a reason");
  const Bytes file = finished(writer);
  expect(file.empty() || document_of(file) != nullptr, "the result to open");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  begin_input(100'000);
  const Document document =
      document_of(file_of({reinterpret_cast<const char*>(data), size}), size % 2 == 0 ? 0 : PIXWARP_SALVAGE);
  if (document == nullptr) return expect(true, "a reason"), 0;
  int width = 0;
  pixwarpDocumentDescribePage(document, 0, nullptr, &width, nullptr, nullptr, nullptr, nullptr);
  const Picture page = pixwarpDocumentReadPage(document, 0);
  expect(page == nullptr || pixGetWidth(page) == width, "the described size");
  if (size % 5 != 0) return 0;  // writing takes several times as long
  const std::vector<double> perspective = {1, 0.1, 0, 0, 1, 0, 0.002, 0.001, 1};
  const Job job =
      size % 3 == 0
          ? Job(pixwarpJobCreateWarp(Mapping(pixwarpTransformFromMatrix(perspective.data())), nullptr))
          : turn_by(93);
  expect_a_sound_result(document, job, size % 7 == 0 ? IFF_TIFF_ZIP : IFF_LPDF, size % 3 == 1);
  return 0;
}
