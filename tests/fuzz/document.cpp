// Any bytes as a document: described, put through jobs and added to, with nothing lost.
#include <unistd.h>

#include <array>

#include "expect.h"

using namespace testing;

namespace {

void expect_true_descriptions(const Document& document, int index) {
  for (int kind = PIXWARP_METADATA_ICC; kind <= PIXWARP_METADATA_EXIF; ++kind)
    bytes_from([&](auto... out) { return pixwarpDocumentGetMetadata(document, index, kind, out...); });
  int width = 0;
  int height = 0;
  pixwarpDocumentDescribePage(document, index, nullptr, &width, &height, nullptr, nullptr, nullptr);
  const Picture page = pixwarpDocumentReadPage(document, index);
  expect(page == nullptr || (pixGetWidth(page) == width && pixGetHeight(page) == height),
         "the described size");
}

void expect_copy_to_be_the_same(const Document& document, const Bytes& file) {
  const DocumentWriter writer = pixwarpDocumentWriterCreateMem(PIXWARP_FORMAT_ORIGINAL, 0);
  if (pixwarpDocumentWriterAddAll(writer, document, nullptr, nullptr, nullptr, nullptr) != 0) return;
  const Bytes copy = finished(writer);
  expect(copy.empty() || copy == file, "an unchanged file to stay the same");
}

int directories_in(const Bytes& file) {
  int count = 0;
  pixwarpCountPagesMem(file.data(), file.size(), &count);
  return count;
}

void expect_appending_to_lose_nothing(const Bytes& file) {
  const std::string path =
      std::filesystem::temp_directory_path() / ("pixwarp-fuzz-" + std::to_string(getpid()));
  save(path, file);
  const bool is_added = pixWriteTiff(path.c_str(), Picture(pixCreate(9, 2, 1)), IFF_TIFF_G4, "a") == 0;
  const Bytes after = load(path);
  std::filesystem::remove(path);
  if (!is_added) return expect(after == file, "a refusal to change nothing");
  const Document longer = document_of(after);
  const int count = pixwarpDocumentGetPageCount(longer);
  expect(pixGetWidth(Picture(pixwarpDocumentReadPage(longer, count - 1))) == 9, "the new page to come last");
  // By directories, since a document takes a mask or a thumbnail for a page only while it has no other.
  expect(directories_in(after) == directories_in(file) + 1, "one page more");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  begin_input(100'000);
  const Bytes file(data, data + size);
  const Document document = document_of(file);
  if (document == nullptr) return expect(true, "a reason"), 0;
  for (int index = 0; index < std::min(pixwarpDocumentGetPageCount(document), 4); ++index)
    expect_true_descriptions(document, index);
  expect_copy_to_be_the_same(document, file);
  expect_job_to_give_a_sound_file(document, PIXWARP_FORMAT_ORIGINAL);
  expect_job_to_give_a_sound_file(document_of(file, PIXWARP_SALVAGE),
                                  std::array<int, 3>{PIXWARP_FORMAT_TIFF, IFF_PNG, IFF_JFIF_JPEG}[size % 3]);
  expect_appending_to_lose_nothing(file);
  return 0;
}
