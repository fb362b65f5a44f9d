#include "io/png/write.h"

#include <algorithm>

#include "image/bytes.h"
#include "io/png/session.h"

namespace pixwarp {
namespace {

// Every index in use needs an entry.
int palette_size(const Image& image) {
  Word size = std::max(image.colormap->count, 1);
  for (int y = 0; y < image.height && size <= max_value(image.depth); ++y) {
    for (int x = 0; x < image.width; ++x) size = std::max(size, image.at(x, y) + 1);
  }
  return static_cast<int>(size);
}

void describe_palette(const PngSession& file, const Image& image) {
  std::array<png_color, 256> colours{};
  std::array<png_byte, 256> alphas{};
  const int size = palette_size(image);
  for (int i = 0; i < size; ++i) {
    const Word colour = image.colormap->colour(i);
    colours[i] = {static_cast<png_byte>(red_of(colour)), static_cast<png_byte>(green_of(colour)),
                  static_cast<png_byte>(blue_of(colour))};
    alphas[i] = static_cast<png_byte>(alpha_of(colour));
  }
  png_set_PLTE(file.png, file.info, colours.data(), size);
  if (!image.colormap->is_opaque()) png_set_tRNS(file.png, file.info, alphas.data(), size, nullptr);
}

// A tEXt chunk is Latin-1, so it takes only ASCII and whatever is not UTF-8.
void describe_text(const PngSession& file, char* text) {
  const int chunk = !is_ascii(text) && is_utf8(text) ? PNG_ITXT_COMPRESSION_NONE : PNG_TEXT_COMPRESSION_NONE;
  const png_text comment{chunk, const_cast<char*>("Comment"), text, 0, 0, nullptr, nullptr};
  png_set_text(file.png, file.info, &comment, 1);
}

void describe(const PngSession& file, const Image& image, float gamma) {
  const int colour_type = image.has_alpha() ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;
  const int narrow_type = image.colormap != nullptr ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY;
  png_set_IHDR(file.png, file.info, image.width, image.height, image.depth == 32 ? 8 : image.depth,
               image.depth == 32 ? colour_type : narrow_type, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (image.colormap != nullptr) describe_palette(file, image);
  const auto per_metre = [](int per_inch) {
    return static_cast<png_uint_32>(std::min(per_inch * inches_per_metre + 0.5, 2e9));
  };
  if (image.x_resolution > 0 && image.y_resolution > 0) {
    png_set_pHYs(file.png, file.info, per_metre(image.x_resolution), per_metre(image.y_resolution),
                 PNG_RESOLUTION_METER);
  }
  if (gamma > 0) png_set_gAMA(file.png, file.info, gamma);
  if (image.text != nullptr) describe_text(file, image.text);
}

}  // namespace

void encode_png(Stream& stream, const Image& image, float gamma) {
  require(gamma >= 0 && gamma < 1000, "the gamma is ", gamma, "; expected a positive number, or 0 for none");
  PngSession file(stream, true);
  file.start();
  const auto bytes = allocate<uint8_t>(bytes_per_row(image));
  file.guard.run([&] {
    describe(file, image, gamma);
    png_write_info(file.png, file.info);
    if (image.depth == 1 && image.colormap == nullptr) png_set_invert_mono(file.png);
    for (int y = 0; y < image.height; ++y) {
      row_to_bytes(image, y, bytes.get());
      png_write_row(file.png, bytes.get());
    }
    png_write_end(file.png, nullptr);
  });
}

}  // namespace pixwarp
