#include "image/bytes.h"

#include <endian.h>

#include <cstring>

namespace pixwarp {
namespace {

// How many bytes of each word are stored.
size_t bytes_per_word(const Image& image) { return image.depth == 32 && !image.has_alpha() ? 3 : 4; }

}  // namespace

size_t bytes_per_row(const Image& image) {
  return image.depth == 32 ? bytes_per_word(image) * image.width : (image.row_bits() + 7) / 8;
}

void row_to_bytes(const Image& image, int y, uint8_t* bytes) {
  const Word* row = image.row(y);
  const size_t step = bytes_per_word(image);
  const size_t last = image.stride - 1;
  for (size_t i = 0; i < last; ++i) {
    const Word word = htobe32(row[i]);
    std::memcpy(bytes + i * step, &word, sizeof word);
  }
  const Word word = htobe32(row[last] & last_word_mask(image.row_bits()));
  std::memcpy(bytes + last * step, &word, bytes_per_row(image) - last * step);
}

void row_from_bytes(Image& image, int y, const uint8_t* bytes) {
  Word* row = image.row(y);
  const size_t step = bytes_per_word(image);
  const size_t last = image.stride - 1;
  const Word kept = step == 3 ? colour_bits : all_ones;
  Word word = 0;
  for (size_t i = 0; i < last; ++i) {
    std::memcpy(&word, bytes + i * step, sizeof word);
    row[i] = be32toh(word) & kept;
  }
  std::memcpy(&word, bytes + last * step, bytes_per_row(image) - last * step);
  row[last] = be32toh(word) & kept & last_word_mask(image.row_bits());
}

}  // namespace pixwarp
