#include "image/bytes.h"

#include <bit>
#include <cstring>

namespace pixwarp {
namespace {

// Files have a word's first pixel in its first byte; we have it in the highest.
Word swap_bytes(Word word) {
  static_assert(std::endian::native == std::endian::little);
  return __builtin_bswap32(word);
}

// How many bytes of each word are stored.
size_t bytes_per_word(const Image& image) { return image.depth == 32 && !image.has_alpha() ? 3 : 4; }

// Between the two orders, either way. Two words at a time take half the steps.
void copy_swapped(const void* from, void* to, size_t words) {
  for (size_t i = 0; i + 2 <= words; i += 2) {
    uint64_t pair = 0;
    std::memcpy(&pair, static_cast<const uint8_t*>(from) + 4 * i, sizeof pair);
    pair = std::rotl(__builtin_bswap64(pair), 32);
    std::memcpy(static_cast<uint8_t*>(to) + 4 * i, &pair, sizeof pair);
  }
}

}  // namespace

size_t bytes_per_row(const Image& image) {
  return image.depth == 32 ? bytes_per_word(image) * image.width : (image.row_bits() + 7) / 8;
}

void row_to_bytes(const Image& image, int y, uint8_t* bytes) {
  const Word* row = image.row(y);
  const size_t step = bytes_per_word(image);
  const size_t last = image.stride - 1;
  const size_t paired = step == 4 ? last & ~size_t{1} : 0;
  copy_swapped(row, bytes, paired);
  for (size_t i = paired; i < last; ++i) {
    const Word word = swap_bytes(row[i]);
    std::memcpy(bytes + i * step, &word, sizeof word);
  }
  const Word word = swap_bytes(row[last] & last_word_mask(image.row_bits()));
  std::memcpy(bytes + last * step, &word, bytes_per_row(image) - last * step);
}

void row_from_bytes(Image& image, int y, const uint8_t* bytes) {
  Word* row = image.row(y);
  const size_t step = bytes_per_word(image);
  const size_t last = image.stride - 1;
  const Word kept = step == 3 ? colour_bits : all_ones;
  Word word = 0;
  const size_t paired = step == 4 ? last & ~size_t{1} : 0;
  copy_swapped(bytes, row, paired);
  for (size_t i = paired; i < last; ++i) {
    std::memcpy(&word, bytes + i * step, sizeof word);
    row[i] = swap_bytes(word) & kept;
  }
  std::memcpy(&word, bytes + last * step, bytes_per_row(image) - last * step);
  row[last] = swap_bytes(word) & kept & last_word_mask(image.row_bits());
}

}  // namespace pixwarp
