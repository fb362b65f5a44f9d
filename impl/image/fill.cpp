#include "image/fill.h"

#include <algorithm>
#include <cstring>

namespace pixwarp {

namespace {

std::optional<Word> find_or_add(Image& image, Word colour) {
  Colormap* colormap = image.colormap;
  if (colormap == nullptr) return std::nullopt;
  if (!colormap->find(colour) && colormap->count < std::min(colormap->capacity, 1 << image.depth))
    colormap->add(colour);
  return colormap->find(colour);
}

}  // namespace

Word fill_value(Image& image, Fill fill) {
  const auto index = find_or_add(image, gray_colour(fill == Fill::white ? 255 : 0));
  return index ? *index : nearest_fill_value(image, fill);
}

Word value_for_colour(Image& image, Word colour) {
  if (image.depth == 32) return colour;
  if (const auto index = find_or_add(image, colour)) return *index;
  if (image.colormap != nullptr) return image.colormap->nearest(colour);
  const Word level = (luminance_of(colour) * max_value(image.depth) + 127) / 255;
  return image.depth == 1 ? 1 - level : level;
}

Word nearest_fill_value(const Image& image, Fill fill) {
  if (const Colormap* colormap = image.colormap) {
    return clamp_value(image, fill == Fill::white ? colormap->lightest() : colormap->darkest());
  }
  return (fill == Fill::white) == (image.depth > 1) ? max_value(image.depth) : 0;
}

Word clamp_value(const Image& image, Word value) {
  if (image.colormap != nullptr) value = std::min<Word>(value, std::max(image.colormap->count - 1, 0));
  return std::min(value, max_value(image.depth));
}

void set_all(Image& image, Word value) {
  const Word word = replicate(value, image.depth);
  if (word == replicate(word & 255, 8)) {
    std::memset(image.data, static_cast<int>(word & 255), image.word_count() * sizeof(Word));
  } else {
    std::fill_n(image.data, image.word_count(), word);
  }
}

}  // namespace pixwarp
