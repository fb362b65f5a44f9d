#include "image/convert.h"

#include <algorithm>
#include <array>
#include <vector>

#include "image/luminance.h"
#include "runtime/parallel.h"

namespace pixwarp {
namespace {

// Translates a few pixels at a time through a table: as many as fit in a byte and fill no more than a word.
template <int From, int To, class Translate>
void translate_pixels(Image& result, const Image& source, const Translate& translate) {
  constexpr int group = std::min(8 / From, 32 / To);
  std::array<Word, 1 << (group * From)> table{};
  for (Word key = 0; key < table.size(); ++key) {
    table[key] = key <= max_value(From) ? translate(key) : 0;
  }
  const auto singles = table;
  for (Word key = 0; key < table.size(); ++key) {
    for (int i = 0; i < group; ++i) table[key] |= singles[key >> (i * From) & max_value(From)] << (i * To);
  }
  const int groups = (source.width + group - 1) / group;
  for_each_row(source.height, groups, [&](int y) {
    const Word* row = source.row(y);
    generate_row<group * To>(result.row(y), groups, [&](int x) {
      return table[get_pixel(row, x, group * From)] & max_value(group * To);
    });
    result.clear_padding(y);
  });
}

// The same for a 32 bpp result, where the table's entries are several words long.
template <int From, class Translate>
void translate_to_words(Image& result, const Image& source, const Translate& translate) {
  constexpr int key_bits = From == 8 ? 8 : 4;
  constexpr int group = key_bits / From;
  std::array<std::array<Word, group>, 1 << key_bits> table;
  for (Word key = 0; key < table.size(); ++key) {
    for (int i = 0; i < group; ++i)
      table[key][group - 1 - i] = translate(key >> (i * From) & max_value(From));
  }
  for_each_row(source.height, source.width, [&, width = source.width](int y) {
    const Word* from = source.row(y);
    Word* to = result.row(y);
    for (int i = 0; i < width / (32 / From); ++i) {
      const Word word = from[i];
      for (int k = 0; k < 32 / key_bits; ++k)
        to = std::copy_n(table[get_pixel(&word, k, key_bits)].begin(), group, to);
    }
    for (int x = width & -(32 / From); x < width; ++x) *to++ = table[get_pixel(from, x, From)].back();
  });
}

template <int To, class Translate>
ImagePtr translated(const Image& source, const Translate& translate) {
  auto result = make_at_depth(source, To);
  with_depth(source.depth, [&](auto from) {
    if constexpr (from <= 8 && To == 32) translate_to_words<from>(*result, source, translate);
    if constexpr (from <= 8 && To < 32) translate_pixels<from, To>(*result, source, translate);
  });
  return result;
}

template <int From, int To, class Convert>
ImagePtr converted(const Image& source, const Convert& convert) {
  auto result = make_at_depth(source, To);
  for_each_row(source.height, source.width, [&](int y) {
    const Word* row = source.row(y);
    generate_row<To>(result->row(y), source.width, [&](int x) { return convert(get_pixel(row, x, From)); });
  });
  return result;
}

ImagePtr binary_without_colormap(const Image& source) {
  const bool zero_is_dark = brightness_of(colour_of(source, 0)) < brightness_of(colour_of(source, 1));
  return translated<1>(source, [&](Word value) { return zero_is_dark ? 1 - value : value; });
}

ImagePtr expand_to_colour(const Image& source, bool with_alpha) {
  const Word kept = with_alpha ? all_ones : colour_bits;
  auto result = translated<32>(source, [&](Word value) { return colour_of(source, value) & kept; });
  result->samples = with_alpha ? 4 : 3;
  return result;
}

ColormapTarget best_target(const Image& source) {
  if (!source.colormap->is_opaque()) return ColormapTarget::colour_with_alpha;
  if (!source.colormap->is_gray()) return ColormapTarget::colour;
  return source.depth == 1 && source.colormap->is_black_and_white() ? ColormapTarget::binary
                                                                    : ColormapTarget::gray;
}

}  // namespace

Word colour_of(const Image& image, Word value) {
  if (image.colormap != nullptr) return image.colormap->colour(value);
  if (image.depth == 32) return image.has_alpha() ? value : value | alpha_bits;
  return gray_colour(image.depth == 1 ? 255 - 255 * value : 255 * value / max_value(image.depth));
}

ImagePtr remove_colormap(const Image& source, ColormapTarget target) {
  if (source.colormap == nullptr) return share(source);
  if (target == ColormapTarget::best || (target == ColormapTarget::binary && source.depth != 1)) {
    target = best_target(source);
  }
  if (target == ColormapTarget::binary) return binary_without_colormap(source);
  if (target == ColormapTarget::gray) return to_gray(source);
  return expand_to_colour(source, target == ColormapTarget::colour_with_alpha);
}

ImagePtr to_binary(const Image& source, int threshold) {
  if (source.depth == 1)
    return source.colormap != nullptr ? binary_without_colormap(source) : copy_image(source);
  if (source.depth != 8 || source.colormap != nullptr) return to_binary(*to_gray(source), threshold);
  auto result = make_at_depth(source, 1);
  for_each_row(source.height, source.stride, [&](int y) {
    threshold_row(result->row(y), source.row(y), source.stride, threshold);
    result->clear_padding(y);
  });
  return result;
}

void threshold_row(Word* bits, const Word* gray, int words, int threshold) {
  // Four pixels at once: the sum carries into the ninth bit of each pixel that reaches the threshold.
  const Word addend = (256 - std::clamp(threshold, 0, 256)) * 0x00010001U;
  generate_row<4>(bits, words, [&](int i) {
    const Word dark = (~((gray[i] >> 8 & 0x00ff00ff) + addend) >> 7 & 0x00020002) |
                      (~((gray[i] & 0x00ff00ff) + addend) >> 8 & 0x00010001);
    return (dark >> 14 | dark) & 15;
  });
}

ImagePtr to_gray(const Image& source) {
  if (source.depth == 32) {
    auto result = make_at_depth(source, 8);
    for_each_row(source.height, source.width,
                 [&](int y) { luminance_row(result->row(y), source.row(y), source.width); });
    return result;
  }
  if (source.depth == 16) return converted<16, 8>(source, [](Word value) { return value >> 8; });
  if (source.depth == 8 && source.colormap == nullptr) return copy_image(source);
  return translated<8>(source, [&](Word value) { return luminance_of(colour_of(source, value)); });
}

ImagePtr to_colormapped_8(const Image& source) {
  if (source.depth > 8) return to_colormapped_8(*to_gray(source));
  auto result =
      source.depth == 8 ? copy_image(source) : translated<8>(source, [](Word value) { return value; });
  result->set_colormap(make_colormap(8));
  const int count = source.colormap != nullptr ? source.colormap->count : 1 << source.depth;
  for (int i = 0; i < count; ++i) result->colormap->add(colour_of(source, i));
  return result;
}

ImagePtr to_colour(const Image& source) {
  if (source.depth == 32) return copy_image(source);
  if (source.depth == 16) return to_colour(*to_gray(source));
  return expand_to_colour(source, false);
}

ImagePtr to_continuous_tone(const Image& source) {
  auto plain = remove_colormap(source);
  return plain->depth < 8 ? to_gray(*plain) : std::move(plain);
}

ImagePtr to_byte_channels(const Image& source) {
  return source.depth == 16 ? to_gray(source) : to_continuous_tone(source);
}

ImagePtr on_white(const Image& source) {
  if (!source.has_alpha()) return share(source);
  return converted<32, 32>(source, [](Word pixel) {
    const auto part = [&](int level) { return 255 - (255 - level) * alpha_of(pixel) / 255; };
    return rgba(part(red_of(pixel)), part(green_of(pixel)), part(blue_of(pixel)), 0);
  });
}

ImagePtr in_tones_of(const Image& source, const Image& model) {
  if (source.depth == model.depth && (source.colormap != nullptr) == (model.colormap != nullptr))
    return share(source);
  const auto nearest = [&](Word value) {
    if (model.colormap != nullptr)
      return std::min(model.colormap->nearest(colour_of(source, value)), max_value(model.depth));
    return (value * max_value(model.depth) + 127) / 255;
  };
  auto result = make_like(model, source.size());
  for_each_band(source.height, source.width, [&](int first, int end) {
    // Each slot remembers the last value that fell on it. A page has few colours, and a search is slow.
    constexpr int slot_bits = 12;
    std::vector<std::pair<Word, Word>> slots(1 << slot_bits, {0, nearest(0)});
    for (int y = first; y < end; ++y) {
      with_depth(model.depth, [&](auto depth) {
        generate_row<depth>(result->row(y), source.width, [&](int x) {
          const Word value = source.at(x, y);
          auto& slot = slots[value * 0x9e3779b1 >> (32 - slot_bits)];
          if (slot.first != value) slot = {value, nearest(value)};
          return slot.second;
        });
      });
    }
  });
  return result;
}

ImagePtr extract_alpha(const Image& source) {
  return converted<32, 8>(source, [](Word colour) { return colour & alpha_bits; });
}

void insert_alpha(Image& image, const Image& alpha) {
  image.samples = 4;
  for_each_row(std::min(image.height, alpha.height), image.width,
               [&, width = std::min(image.width, alpha.width)](int y) {
                 Word* row = image.row(y);
                 const Word* alphas = alpha.row(y);
                 for (int x = 0; x < width; ++x) row[x] = (row[x] & colour_bits) | get_pixel(alphas, x, 8);
               });
}

}  // namespace pixwarp
