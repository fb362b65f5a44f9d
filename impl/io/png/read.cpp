#include "io/png/read.h"

#include <algorithm>

#include "image/fill.h"
#include "io/png/chunks.h"
#include "io/png/filters.h"
#include "io/png/profiles.h"
#include "io/png/session.h"
#include "runtime/limits.h"

namespace pixwarp::io {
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

void read_text(const PngSession& file, Image& image) {
  png_textp texts = nullptr;
  if (png_get_text(file.png, file.info, &texts, nullptr) > 0) image.set_text(texts[0].text);
}

// Every pixel is in hand and has passed its chunk's checksum, so little that follows is an error.
std::string read_to_end_chunk(PngSession& file, const Stream& stream) {
  const std::string failure = file.guard.complaint_of([&] { png_read_end(file.png, file.info); });
  if (file.has_wrong_checksum()) stream.fail_damaged("its pixels don't match their checksum");
  if (file.oddity()[0] != '\0') return damage_warning(stream, file.oddity());
  if (failure.starts_with("IDAT")) stream.fail_damaged(failure);
  return failure.empty() ? "" : concat(stream.name(), " has all its pixels, but no proper end: ", failure);
}

bool has_alpha(const PngSession& file) {
  const int type = png_get_color_type(file.png, file.info);
  return type != PNG_COLOR_TYPE_PALETTE &&
         ((type & PNG_COLOR_MASK_ALPHA) != 0 || png_get_valid(file.png, file.info, PNG_INFO_tRNS) != 0);
}

int depth_for(const PngSession& file, const SampleLayout& layout) {
  return has_alpha(file) || layout.colours == Colours::rgb ? 32 : layout.bits;
}

Header header_of(const PngSession& file, int orientation) {
  const int type = png_get_color_type(file.png, file.info);
  const Colours plain = (type & PNG_COLOR_MASK_COLOR) != 0 ? Colours::rgb : Colours::gray;
  const SampleLayout layout{type == PNG_COLOR_TYPE_PALETTE ? Colours::palette : plain,
                            png_get_bit_depth(file.png, file.info), png_get_channels(file.png, file.info)};
  const Size size = checked_size(png_get_image_width(file.png, file.info),
                                 png_get_image_height(file.png, file.info), depth_for(file, layout));
  const bool fits_image = layout.colours == Colours::rgb ? layout.bits == 8 : !has_alpha(file);
  return {Format::png, size, layout, fits_image, orientation};
}

Planes make_planes(const PngSession& file, const Header& header, Request request) {
  const SampleLayout& layout = header.layout;
  if (request.wanted == Wanted::samples && !header.fits_image) {
    return {header.size, layout.colours, std::max(layout.bits, 8),
            std::vector(has_alpha(file) ? 1 : 0, ExtraSample::alpha)};
  }
  auto image = make_image(header.size, depth_for(file, layout));
  if (has_alpha(file)) image->samples = 4;
  if (layout.colours == Colours::palette) image->set_colormap(read_palette(file, layout.bits));
  if (request.salvages || png_get_interlace_type(file.png, file.info) != PNG_INTERLACE_NONE)
    set_all(*image, nearest_fill_value(*image, Fill::white));
  return Planes(std::move(image));
}

// Through libdeflate, which is much quicker than libpng's zlib but can only say yes or no. So this takes only
// a flawless file whose rows need no conversion, and leaves all else for libpng to judge.
bool read_flawless(const PngSession& file, const Stream& stream, const Header& header, Planes& planes) {
  if (planes.layout() != header.layout || header.layout.colours == Colours::palette ||
      png_get_interlace_type(file.png, file.info) != PNG_INTERLACE_NONE) {
    return false;
  }
  const uint64_t file_size = stream.size();
  const auto compressed = allocate<uint8_t>(std::min<uint64_t>(file_size, raster_byte_limit));
  size_t size = 0;
  uint64_t end = 0;  // of the chunks from the pixels on
  uint64_t end_of_pixels = 0;
  bool is_flawless = file_size <= raster_byte_limit;
  std::optional<Buffer> text;
  for_each_chunk(stream, [&](const PngChunk& chunk) {
    if (!is_flawless || (end == 0 && chunk.name != "IDAT")) return;
    if (chunk.name == "IDAT") {
      is_flawless = end == end_of_pixels && chunk.end() <= file_size &&
                    chunk.read(stream, {compressed.get() + size, chunk.size});
      size += chunk.size;
      end_of_pixels = chunk.end();
    } else {
      const auto data = chunk.read(stream);
      is_flawless = data && chunk.name[0] >= 'a';  // as a chunk is named that readers may pass over
      if (data && chunk.has_text() && !text) text = text_in(chunk.name, *data);
    }
    end = chunk.end();
  });
  constexpr std::string_view end_chunk{"\0\0\0\0IEND\xae\x42\x60\x82", 12};
  if (!is_flawless || file.oddity()[0] != '\0' ||
      as_text(stream.read_part(end, end_chunk.size())) != end_chunk ||
      !decompress_png_rows({compressed.get(), size}, planes)) {
    return false;
  }
  if (text) planes.first().set_text(std::string(as_text(*text)).c_str());
  return true;
}

// Counts the rows as it goes, since it may leave by a jump.
void read_rows(PngSession& file, Planes& planes, uint8_t* bytes, volatile int& done) {
  const Image& first = planes.first();
  if (first.depth == 32 || planes.is_split()) png_set_expand(file.png);
  if (first.depth == 32) {
    png_set_scale_16(file.png);
    png_set_gray_to_rgb(file.png);
  }
  if (first.depth == 1 && first.colormap == nullptr) png_set_invert_mono(file.png);
  const int passes = png_set_interlace_handling(file.png);
  png_read_update_info(file.png, file.info);
  if (png_get_rowbytes(file.png, file.info) != planes.bytes_per_row())
    file.guard.jump("its rows have an unexpected size");
  for (int pass = 0; pass < passes; ++pass) {
    for (int y = 0; y < first.height; ++y) {
      if (passes > 1) planes.row_to_bytes(y, bytes);  // a pass adds to what the row has
      png_read_row(file.png, nullptr, bytes);
      planes.row_from_bytes(y, bytes);
      if (pass == 0) done = y + 1;
    }
  }
}

}  // namespace

Decoded decode_png(Stream& stream, Request request) {
  PngSession file(stream);
  file.start();
  file.guard.run([&] { png_read_info(file.png, file.info); });
  Description page;
  read_profiles(stream, Profiles::for_viewing, page);
  const Header header = header_of(file, page.header.orientation);
  if (request.wanted == Wanted::header) return {header};

  Planes planes = make_planes(file, header, request);
  Buffer row(planes.bytes_per_row());
  volatile int rows = 0;
  const auto read_all = [&] { read_rows(file, planes, row.data(), rows); };
  std::string warning;
  if (request.salvages) {
    // libpng uses none of a block that the file's end cuts short.
    png_set_compression_buffer_size(file.png, 64);
    file.guard.complaint_of(read_all);
    warning = salvage_warning(stream, rows, header.size.height);
  } else if (!read_flawless(file, stream, header, planes)) {
    file.guard.run(read_all);
    warning = read_to_end_chunk(file, stream);
  }
  page.resolution.store_in(planes.first());
  read_text(file, planes.first());
  return {header, std::move(planes), std::move(warning)};
}

}  // namespace pixwarp::io
