#include "io/png/read.h"

#include <algorithm>

#include "image/bytes.h"
#include "io/exif.h"
#include "io/png/session.h"

namespace pixwarp {
namespace {

Owned<Colormap> read_palette(const PngSession& file, int depth) {
  png_colorp colours = nullptr;
  png_bytep alphas = nullptr;
  int count = 0;
  int alpha_count = 0;
  png_get_PLTE(file.png, file.info, &colours, &count);
  png_get_tRNS(file.png, file.info, &alphas, &alpha_count, nullptr);
  auto colormap = make_colormap(depth);
  for (int i = 0; i < std::min(count, colormap->capacity); ++i) {
    colormap->add(rgba(colours[i].red, colours[i].green, colours[i].blue, i < alpha_count ? alphas[i] : 255));
  }
  return colormap;
}

void read_description(const PngSession& file, Image& image) {
  image.x_resolution = to_resolution(png_get_x_pixels_per_meter(file.png, file.info) / inches_per_metre);
  image.y_resolution = to_resolution(png_get_y_pixels_per_meter(file.png, file.info) / inches_per_metre);
  png_textp texts = nullptr;
  if (png_get_text(file.png, file.info, &texts, nullptr) > 0) image.set_text(texts[0].text);
}

// Some writers put it after the pixels, where libpng would only find it by decoding them.
Exif find_exif(const Stream& stream) {
  constexpr uint64_t signature_size = 8;
  constexpr uint64_t checksum_size = 4;
  constexpr uint32_t most_needed = 1 << 16;  // all that a JPEG has room for
  Exif exif;
  std::array<uint8_t, 8> head{};
  for (uint64_t at = signature_size; stream.read(at, head) == head.size();) {
    const uint32_t length = png_get_uint_32(head.data());
    const std::string_view name(reinterpret_cast<const char*>(&head[4]), 4);
    if (name == "eXIf") {
      std::vector<uint8_t> data(std::min(length, most_needed));
      data.resize(stream.read(at + head.size(), data));
      read_exif(data, exif);
    }
    if (name == "eXIf" || name == "IEND" || name[0] == '\0') break;
    at += head.size() + length + checksum_size;
  }
  return exif;
}

// Every pixel is in hand and has passed its chunk's checksum, so little that follows is an error.
std::string read_to_end_chunk(PngSession& file, const Stream& stream) {
  const std::string failure = file.guard.complaint_of([&] { png_read_end(file.png, file.info); });
  if (file.has_wrong_checksum()) stream.fail_damaged("its pixels don't match their checksum");
  if (file.oddity()[0] != '\0') return damage_warning(stream, file.oddity());
  if (failure.starts_with("IDAT")) stream.fail_damaged(failure);
  return failure.empty() ? "" : concat(stream.name(), " has all its pixels, but no proper end: ", failure);
}

}  // namespace

Decoded decode_png(Stream& stream, Wanted wanted) {
  PngSession file(stream, false);
  file.start();
  file.guard.run([&] { png_read_info(file.png, file.info); });
  const int type = png_get_color_type(file.png, file.info);
  const int bits = png_get_bit_depth(file.png, file.info);
  const bool indexed = type == PNG_COLOR_TYPE_PALETTE;
  const bool has_alpha = !indexed && ((type & PNG_COLOR_MASK_ALPHA) != 0 ||
                                      png_get_valid(file.png, file.info, PNG_INFO_tRNS) != 0);
  const int depth = has_alpha || type == PNG_COLOR_TYPE_RGB ? 32 : bits;
  const Size size = checked_size(png_get_image_width(file.png, file.info),
                                 png_get_image_height(file.png, file.info), depth);
  const Header header{
      Format::png, size, bits, png_get_channels(file.png, file.info), indexed, find_exif(stream).orientation};
  if (wanted == Wanted::header) return {header};

  auto image = make_image(size, depth, Contents::zeroed);
  if (has_alpha) image->samples = 4;
  if (indexed) image->set_colormap(read_palette(file, depth));
  const auto bytes = allocate<uint8_t>(bytes_per_row(*image));
  file.guard.run([&] {
    if (depth == 32) {
      png_set_expand(file.png);
      png_set_scale_16(file.png);
      png_set_gray_to_rgb(file.png);
    }
    if (depth == 1 && !indexed) png_set_invert_mono(file.png);
    const int passes = png_set_interlace_handling(file.png);
    png_read_update_info(file.png, file.info);
    if (png_get_rowbytes(file.png, file.info) != bytes_per_row(*image))
      file.guard.jump("its rows have an unexpected size");
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = 0; y < size.height; ++y) {
        row_to_bytes(*image, y, bytes.get());  // an interlace pass adds to what the row has
        png_read_row(file.png, bytes.get(), nullptr);
        row_from_bytes(*image, y, bytes.get());
      }
    }
  });
  std::string warning = read_to_end_chunk(file, stream);
  read_description(file, *image);
  return {header, std::move(image), std::move(warning)};
}

}  // namespace pixwarp
