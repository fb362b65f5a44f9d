#include "io/tiff/read.h"

#include <algorithm>

#include "image/fill.h"
#include "io/metadata/conflicts.h"
#include "io/tiff/blocks.h"
#include "io/tiff/colour_model.h"
#include "io/tiff/samples.h"
#include "raster/rasterop.h"
#include "runtime/limits.h"

namespace pixwarp::io {
namespace {

void place_row(const Image& line, Image& page, int x, int y) {
  if (line.width == page.width) {
    std::copy_n(line.data, line.stride, page.row(y));
  } else {
    raster::rasterop(page, {x, y, line.width, 1}, raster::copy_source, line, x, y);
  }
  page.clear_padding(y);
}

// Each way of reading gives a warning, or "".
std::string read_blocks(TiffHandle& tiff, const TiffSamples& samples, const BlockShape& shape,
                        const Header& header, Planes& page, bool salvages) {
  const int64_t block_bytes = shape.row_bytes * shape.size.height;
  // A fax's reader clears each block itself.
  const auto buffer = allocate<uint8_t>(block_bytes * samples.planes(),
                                        is_fax(header.format) ? Contents::unset : Contents::zeroed);
  Planes line = samples.make_planes({shape.size.width, 1});
  BlockReader reader(tiff, shape, header, salvages);
  std::vector<const uint8_t*> planes(samples.planes());
  if (salvages && !page.is_split()) set_all(page.first(), nearest_fill_value(page.first(), Fill::white));
  int64_t pixels_read = 0;
  for (int y = 0; y < header.size.height; y += shape.size.height) {
    for (int x = 0; x < header.size.width; x += shape.size.width) {
      int rows = shape.size.height;
      for (int plane = 0; plane < samples.planes(); ++plane)
        rows = std::min(rows, reader.read(x, y, samples.stored_plane(plane), &buffer[plane * block_bytes]));
      for (int row = 0; row < rows; ++row) {
        for (int plane = 0; plane < samples.planes(); ++plane)
          planes[plane] = &buffer[plane * block_bytes + row * shape.row_bytes];
        samples.convert_row(planes.data(), line);
        for (size_t i = 0; i < page.count(); ++i) place_row(line[i], page[i], x, y + row);
      }
      pixels_read += int64_t{rows} * std::min(shape.size.width, header.size.width - x);
    }
  }
  return salvages ? salvage_warning(tiff.stream(), pixels_read / header.size.width, header.size.height)
                  : reader.judge();
}

std::string read_through_rgba(TiffHandle& tiff, Image& image) {
  std::array<char, 1024> reason{};
  TIFFRGBAImage converter{};
  if (TIFFRGBAImageBegin(&converter, tiff.get(), 1, reason.data()) != 1) refuse_colour_model(tiff);
  converter.req_orientation = converter.orientation;  // as stored; we turn it ourselves
  const int succeeded = TIFFRGBAImageGet(&converter, image.data, image.width, image.height);
  TIFFRGBAImageEnd(&converter);
  const TiffHandle::Messages& messages = tiff.messages();
  tiff.check(succeeded == 1 && messages.errors == 0 && !messages.ran_out && !messages.undersized_jpeg);
  std::transform(image.data, image.data + image.word_count(), image.data,
                 [](Word abgr) { return __builtin_bswap32(abgr) & colour_bits; });
  if (messages.warnings > 0) return damage_warning(tiff.stream(), messages.first.data());
  return declares_alpha(tiff) ? concat(tiff.stream().name(), " has alpha that is dropped") : "";
}

// A sample that is 0 everywhere was padding. As alpha it would hide the whole page.
void drop_unused_alpha(Planes& planes) {
  const Image& last = planes[planes.count() - 1];
  const Word bits = planes.is_split() ? all_ones : alpha_bits;
  if (std::none_of(last.data, last.data + last.word_count(), [&](Word word) { return (word & bits) != 0; }))
    planes.disown_alpha();
}

void read_description(const TiffHandle& tiff, Image& image) {
  const auto unit = tiff.field<uint16_t>(TIFFTAG_RESOLUTIONUNIT);
  const auto resolution = [&](uint32_t tag) {
    const double stored = tiff.field<float>(tag);
    if (unit == RESUNIT_NONE && stored < least_unitless_dpi) return 0;
    return to_resolution(unit == RESUNIT_CENTIMETER ? stored * centimetres_per_inch : stored);
  };
  image.x_resolution = resolution(TIFFTAG_XRESOLUTION);
  image.y_resolution = resolution(TIFFTAG_YRESOLUTION);
  image.set_text(tiff.field<char*>(TIFFTAG_IMAGEDESCRIPTION));
}

int orientation_of(const TiffHandle& tiff) {
  uint16_t code = 0;
  if (TIFFGetField(tiff.get(), TIFFTAG_ORIENTATION, &code) == 1) return code;
  uint32_t size = 0;
  const char* xmp = nullptr;
  return TIFFGetField(tiff.get(), TIFFTAG_XMLPACKET, &size, &xmp) == 1 ? orientation_in_xmp({xmp, size}) : 1;
}

void require_decoder(const Stream& stream, uint16_t compression) {
  if (TIFFIsCODECConfigured(compression) != 0) return;
  if (compression == COMPRESSION_JBIG) {
    fail(ErrorKind::unsupported, stream.name(),
         " uses JBIG compression. Its codec is under the GPL, so this build leaves it out; convert the file "
         "with "
         "'tiffcp -c g4', or build Pixwarp with a libtiff that has it");
  }
  fail(ErrorKind::unsupported, stream.name(), " uses TIFF compression ", compression,
       ", which libtiff can't decode");
}

}  // namespace

Decoded decode_tiff(Stream& stream, uint64_t directory, Request request) {
  TiffHandle tiff(stream, "rhm");  // the header only, and not mapped
  if (TIFFSetSubDirectory(tiff.get(), directory) != 1) {
    refuse_ycbcr_with_alpha(TiffLayout(stream), directory);
    tiff.check(false);
  }
  const auto compression = tiff.field<uint16_t>(TIFFTAG_COMPRESSION);
  const ColourModel model = find_colour_model(tiff, directory);
  const TiffSamples samples(tiff, model, request.wanted);
  const Header header{format_for_compression(compression),
                      checked_size(tiff.field<uint32_t>(TIFFTAG_IMAGEWIDTH),
                                   tiff.field<uint32_t>(TIFFTAG_IMAGELENGTH), samples.depth()),
                      samples.layout(), samples.fits_image(), orientation_of(tiff)};
  if (request.wanted == Wanted::header) return {header};
  require_decoder(stream, compression);
  const BlockShape shape(tiff, header);
  Planes planes = samples.make_planes(header.size);
  read_description(tiff, planes.first());
  tiff.take_messages();  // unknown tags and repaired counts affect no pixel
  std::string warning = samples.needs_libtiff_colours()
                            ? read_through_rgba(tiff, planes.first())
                            : read_blocks(tiff, samples, shape, header, planes, request.salvages);
  if (model.has_undeclared_alpha) drop_unused_alpha(planes);
  Decoded page{header, std::move(planes), std::move(warning)};
  page.add_warning(model.warning);
  return page;
}

}  // namespace pixwarp::io
