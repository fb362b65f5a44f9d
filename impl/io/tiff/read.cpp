#include "io/tiff/read.h"

#include <algorithm>

#include "io/tiff/samples.h"
#include "raster/rasterop.h"
#include "runtime/limits.h"
#include "runtime/messages.h"

namespace pixwarp {
namespace {

// A strip or a tile.
struct BlockShape {
  bool tiled;
  Size size;
  int64_t row_bytes;

  BlockShape(const TiffHandle& tiff, const Header& header) : tiled(TIFFIsTiled(tiff.get()) != 0) {
    const double width = tiled ? tiff.field<uint32_t>(TIFFTAG_TILEWIDTH) : header.size.width;
    const double height =
        tiled ? tiff.field<uint32_t>(TIFFTAG_TILELENGTH)
              : std::min<uint32_t>(tiff.field<uint32_t>(TIFFTAG_ROWSPERSTRIP), header.size.height);
    if (width == 0 || height == 0) tiff.stream().fail_damaged("its strips or tiles have no size");
    size = checked_size(width, height, header.bits_per_sample * header.samples);
    row_bytes = tiled ? TIFFTileRowSize(tiff.get()) : TIFFScanlineSize(tiff.get());
    tiff.check(row_bytes > 0);
  }
};

// Decodes blocks and judges how much of them survived. The fax codecs carry on past bad lines, and report
// success even when they stop early, so for them we mark the buffer first and see what they left unwritten.
class BlockReader {
 public:
  BlockReader(TiffHandle& tiff, const BlockShape& shape, const Header& header)
      : tiff_(tiff), shape_(shape), is_fax_(is_fax(header.format)), height_(header.size.height) {}

  void read(int x, int y, int plane, int rows, uint8_t* buffer) {
    const int64_t size = rows * shape_.row_bytes;
    if (is_fax_) mark(buffer, size);
    const int before = problems();
    const int warnings_before = tiff_.messages().warnings;
    TIFF* handle = tiff_.get();
    const tmsize_t got =
        shape_.tiled ? TIFFReadEncodedTile(handle, TIFFComputeTile(handle, x, y, 0, plane), buffer, size)
                     : TIFFReadEncodedStrip(handle, TIFFComputeStrip(handle, y, plane), buffer, size);
    const TiffHandle::Messages& messages = tiff_.messages();
    // A bad fax line that swallows the next one leaves the decoder a line short: it warns, then fails.
    tiff_.check(is_fax_ ? got == size || messages.warnings > warnings_before
                        : got == size && messages.errors == 0 && !messages.ran_out);
    if (is_fax_ && (problems() > before || shape_.row_bytes >= 8)) blank_unwritten_rows(buffer, rows);
  }

  void judge() const {
    const int damaged = problems() + missing_rows_;
    if (damaged == 0) return;
    const std::string detail =
        missing_rows_ > 0 ? concat(missing_rows_, " rows are missing") : tiff_.messages().first.data();
    if (is_fax_ && (missing_rows_ > 2 + height_ / 200 || damaged > 4 + height_ / 10))
      tiff_.stream().fail_damaged(detail);
    warn(concat(tiff_.stream().name(), " has damage that may affect some pixels: ", detail));
  }

 private:
  static uint8_t marker(int64_t index) { return static_cast<uint8_t>(index * 37 + 0xa5); }
  int problems() const { return tiff_.messages().errors + tiff_.messages().warnings; }

  static void mark(uint8_t* buffer, int64_t size) {
    for (int64_t i = 0; i < size; ++i) buffer[i] = marker(i);
  }

  void blank_unwritten_rows(uint8_t* buffer, int rows) {
    int64_t written = rows * shape_.row_bytes;
    while (written > 0 && buffer[written - 1] == marker(written - 1)) --written;
    const int64_t missing = rows - (written + shape_.row_bytes - 1) / shape_.row_bytes;
    std::fill_n(buffer + (rows - missing) * shape_.row_bytes, missing * shape_.row_bytes, 0);
    missing_rows_ += static_cast<int>(missing);
  }

  TiffHandle& tiff_;
  BlockShape shape_;
  bool is_fax_;
  int height_;
  int missing_rows_ = 0;
};

void read_blocks(TiffHandle& tiff, const TiffSamples& samples, const BlockShape& shape, const Header& header,
                 Image& image) {
  const int64_t block_bytes = shape.row_bytes * shape.size.height;
  const auto buffer = allocate<uint8_t>(block_bytes * samples.planes(), Contents::zeroed);
  const auto line = make_like(image, {shape.size.width, 1});
  BlockReader reader(tiff, shape, header);
  std::array<const uint8_t*, 5> planes{};
  for (int y = 0; y < image.height; y += shape.size.height) {
    const int rows = std::min(shape.size.height, image.height - y);
    for (int x = 0; x < image.width; x += shape.size.width) {
      for (int plane = 0; plane < samples.planes(); ++plane) {
        reader.read(x, y, samples.stored_plane(plane), shape.tiled ? shape.size.height : rows,
                    &buffer[plane * block_bytes]);
      }
      for (int row = 0; row < rows; ++row) {
        for (int plane = 0; plane < samples.planes(); ++plane)
          planes[plane] = &buffer[plane * block_bytes + row * shape.row_bytes];
        samples.convert_row(planes.data(), *line);
        rasterop(image, {x, y + row, line->width, 1}, copy_source, *line, x, y + row);
      }
    }
  }
  reader.judge();
}

void read_through_rgba(TiffHandle& tiff, Image& image) {
  std::array<char, 1024> reason{};
  TIFFRGBAImage converter{};
  if (TIFFRGBAImageBegin(&converter, tiff.get(), 1, reason.data()) != 1) {
    fail(ErrorKind::unsupported, tiff.stream().name(),
         " has a colour model that Pixwarp can't read: ", reason.data());
  }
  converter.req_orientation = converter.orientation;  // as stored; we turn it ourselves
  const int succeeded = TIFFRGBAImageGet(&converter, image.data, image.width, image.height);
  TIFFRGBAImageEnd(&converter);
  tiff.check(succeeded == 1 && tiff.messages().errors == 0 && !tiff.messages().ran_out);
  std::transform(image.data, image.data + image.word_count(), image.data,
                 [](Word abgr) { return __builtin_bswap32(abgr) & colour_bits; });
}

void read_description(const TiffHandle& tiff, Image& image) {
  const auto unit = tiff.field<uint16_t>(TIFFTAG_RESOLUTIONUNIT);
  const auto resolution = [&](uint32_t tag) {
    const double stored = tiff.field<float>(tag);
    // With no unit, a value of 1 or so is only an aspect ratio.
    if (unit == RESUNIT_NONE && stored < 10) return 0;
    return to_resolution(unit == RESUNIT_CENTIMETER ? stored * 2.54 : stored);
  };
  image.x_resolution = resolution(TIFFTAG_XRESOLUTION);
  image.y_resolution = resolution(TIFFTAG_YRESOLUTION);
  image.set_text(tiff.field<char*>(TIFFTAG_IMAGEDESCRIPTION));
}

}  // namespace

Decoded decode_tiff(Stream& stream, uint64_t directory, Wanted wanted) {
  TiffHandle tiff(stream, "rhm");  // the header only, and not mapped
  tiff.check(TIFFSetSubDirectory(tiff.get(), directory) == 1);
  const auto compression = tiff.field<uint16_t>(TIFFTAG_COMPRESSION);
  const TiffSamples samples(tiff);
  const Header header{format_for_compression(compression),
                      checked_size(tiff.field<uint32_t>(TIFFTAG_IMAGEWIDTH),
                                   tiff.field<uint32_t>(TIFFTAG_IMAGELENGTH), samples.depth()),
                      tiff.field<uint16_t>(TIFFTAG_BITSPERSAMPLE),
                      tiff.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL),
                      tiff.field<uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_PALETTE,
                      tiff.field<uint16_t>(TIFFTAG_ORIENTATION)};
  if (wanted == Wanted::header) return {header, nullptr};
  if (TIFFIsCODECConfigured(compression) == 0) {
    fail(ErrorKind::unsupported, stream.name(), " uses TIFF compression ", compression,
         ", which libtiff can't decode");
  }
  const BlockShape shape(tiff, header);
  auto image = samples.make_image(header.size);
  read_description(tiff, *image);
  tiff.forget_messages();  // unknown tags and repaired counts affect no pixel
  if (samples.needs_libtiff_colours()) {
    read_through_rgba(tiff, *image);
  } else {
    read_blocks(tiff, samples, shape, header, *image);
  }
  return {header, std::move(image)};
}

}  // namespace pixwarp
