// Any bytes as the metadata of a sound picture, which must still read and go through a job into every format.
// The first byte is a JPEG's application marker, or else a PNG chunk's name follows it. Checksums are put
// right.
#include "expect.h"

using namespace testing;

namespace {

Bytes in_jpeg(uint8_t marker, const Bytes& segment) {
  static const Bytes plain = encoded(Picture(pixCreate(3, 2, 32)), IFF_JFIF_JPEG);
  return with_segment(plain, marker, segment);
}

Bytes in_png(Bytes chunk) {
  static const std::vector<Bytes> plain = chunks_of(encoded(Picture(pixCreate(3, 2, 32)), IFF_PNG));
  chunk.resize(std::max<size_t>(chunk.size(), 4));
  for (int i = 0; i < 4; ++i) chunk[i] = std::isalpha(chunk[i]) != 0 ? chunk[i] : 'a';
  chunk[0] |= 0x20;  // one that a reader may skip
  std::vector<Bytes> chunks = plain;
  chunks.insert(chunks.begin() + 1, chunk);
  return png_of(chunks);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  begin_input(100'000);
  if (size == 0 || size > 60'000) return 0;
  const Bytes rest(data + 1, data + size);
  const bool is_jpeg = data[0] >> 4 == 0xe;
  const Document document = document_of(is_jpeg ? in_jpeg(data[0], rest) : in_png(rest));
  const Picture found = pixwarpDocumentReadPage(document, 0);
  expect(pixGetWidth(found) * pixGetHeight(found) == 6, "the picture to read");
  for (const int format : {int{PIXWARP_FORMAT_TIFF}, int{IFF_PNG}, int{IFF_JFIF_JPEG}})
    expect_job_to_give_a_sound_file(document, format);
  return 0;
}
