#include "image/compare.h"

#include <bit>

#include "image/convert.h"

namespace pixwarp {
namespace {

bool same_words(const Image& first, const Image& second) {
  const Word compared = first.depth == 32 ? colour_bits : all_ones;
  const int last = first.stride - 1;
  for (int y = 0; y < first.height; ++y) {
    const Word* a = first.row(y);
    const Word* b = second.row(y);
    Word difference = (a[last] ^ b[last]) & last_word_mask(first.row_bits());
    for (int i = 0; i < last; ++i) difference |= a[i] ^ b[i];
    if ((difference & compared) != 0) return false;
  }
  return true;
}

bool same_colormap(const Colormap* a, const Colormap* b) {
  if (a == nullptr || b == nullptr || a->count != b->count) return a == b;
  for (int i = 0; i < a->count; ++i) {
    if (a->colour(i) != b->colour(i)) return false;
  }
  return true;
}

// Spelled out so that it vectorises; the baseline x86 has no instruction for it.
Word count_bits(Word word) {
  word -= word >> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >> 2 & 0x33333333);
  word = (word + (word >> 4)) & 0x0f0f0f0f;
  word += word >> 8;
  return (word + (word >> 16)) & 63;
}

}  // namespace

bool same_pixels(const Image& first, const Image& second) {
  if (first.size() != second.size()) return false;
  if (first.depth == second.depth && same_colormap(first.colormap, second.colormap) &&
      same_words(first, second)) {
    return true;
  }
  if (first.colormap != nullptr || second.colormap != nullptr) {
    return first.depth != 16 && second.depth != 16 && same_words(*to_colour(first), *to_colour(second));
  }
  return first.depth != second.depth && first.depth <= 8 && second.depth <= 8 &&
         same_words(*to_colormapped_8(first), *to_colormapped_8(second));
}

int64_t count_set_bits(const Image& image) {
  int64_t count = 0;
  const int last = image.stride - 1;
  for (int y = 0; y < image.height; ++y) {
    const Word* row = image.row(y);
    Word in_row = count_bits(row[last] & last_word_mask(image.row_bits()));
    for (int i = 0; i < last; ++i) in_row += count_bits(row[i]);
    count += in_row;
  }
  return count;
}

}  // namespace pixwarp
