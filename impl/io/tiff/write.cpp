#include "io/tiff/write.h"

#include <algorithm>

#include "image/bytes.h"
#include "image/convert.h"
#include "io/jpeg/write.h"
#include "io/tiff/handle.h"
#include "io/tiff/pages.h"

namespace pixwarp {
namespace {

// The image as this compression can hold it.
ImagePtr storable(const Image& image, Format format) {
  require(is_tiff(format), "the format is ", static_cast<int>(format), "; expected an IFF_TIFF* value");
  if (format == Format::tiff_jpeg) return storable_as_jpeg(image);
  const Colormap* colormap = image.colormap;
  const bool plain =
      colormap != nullptr && (!colormap->is_opaque() || (image.depth == 1 && colormap->is_black_and_white()));
  auto stored = plain ? remove_colormap(image) : share(image);
  require(stored->depth == 1 || !is_fax(format),
          "G3, G4 and RLE compression hold only 1 bpp, and the image is ", stored->depth,
          " bpp; use IFF_TIFF_ZIP, or pixConvertTo1 first");
  return stored;
}

void describe_palette(TiffHandle& tiff, const Colormap& colormap) {
  std::array<std::array<uint16_t, 256>, 3> channels{};
  for (size_t i = 0; i < 256; ++i) {
    for (size_t k = 0; k < 3; ++k)
      channels[k][i] = static_cast<uint16_t>(257 * (colormap.colour(i) >> (24 - 8 * k) & 255));
  }
  tiff.set_field(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_PALETTE);
  tiff.set_field(TIFFTAG_COLORMAP, channels[0].data(), channels[1].data(), channels[2].data());
}

void describe_samples(TiffHandle& tiff, const Image& image, Format format) {
  const int colour_samples = image.has_alpha() ? 4 : 3;
  tiff.set_field(TIFFTAG_BITSPERSAMPLE, image.depth == 32 ? 8 : image.depth);
  tiff.set_field(TIFFTAG_SAMPLESPERPIXEL, image.depth == 32 ? colour_samples : 1);
  tiff.set_field(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  tiff.set_field(TIFFTAG_COMPRESSION, compression_for_format(format));
  if (image.colormap != nullptr) return describe_palette(tiff, *image.colormap);
  const int gray = image.depth == 1 ? PHOTOMETRIC_MINISWHITE : PHOTOMETRIC_MINISBLACK;
  const int colour = format == Format::tiff_jpeg ? PHOTOMETRIC_YCBCR : PHOTOMETRIC_RGB;
  tiff.set_field(TIFFTAG_PHOTOMETRIC, image.depth == 32 ? colour : gray);
  if (format == Format::tiff_jpeg) tiff.set_field(TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  const uint16_t meaning = EXTRASAMPLE_UNASSALPHA;
  if (image.has_alpha()) tiff.set_field(TIFFTAG_EXTRASAMPLES, 1, &meaning);
}

void write_page(TiffHandle& tiff, const Image& image, Format format) {
  tiff.set_field(TIFFTAG_IMAGEWIDTH, image.width);
  tiff.set_field(TIFFTAG_IMAGELENGTH, image.height);
  tiff.set_field(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  describe_samples(tiff, image, format);
  if (image.x_resolution > 0 && image.y_resolution > 0) {
    tiff.set_field(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    tiff.set_field(TIFFTAG_XRESOLUTION, static_cast<double>(image.x_resolution));
    tiff.set_field(TIFFTAG_YRESOLUTION, static_cast<double>(image.y_resolution));
  }
  if (image.text != nullptr) tiff.set_field(TIFFTAG_IMAGEDESCRIPTION, image.text);

  // Fax pages are one strip, as fax software and PDF converters expect. JPEG strips are multiples of 16 rows.
  const size_t row_bytes = bytes_per_row(image);
  const auto rows_in_256_kib = static_cast<int>((size_t{256} << 10) / row_bytes / 16 + 1) * 16;
  const int strip_rows = is_fax(format) ? image.height : std::min(rows_in_256_kib, image.height);
  tiff.set_field(TIFFTAG_ROWSPERSTRIP, strip_rows);
  const auto strip = allocate<uint8_t>(row_bytes * strip_rows);
  for (int y = 0; y < image.height; y += strip_rows) {
    const int rows = std::min(strip_rows, image.height - y);
    const auto size = static_cast<tmsize_t>(rows * row_bytes);
    for (int row = 0; row < rows; ++row) row_to_bytes(image, y + row, &strip[row * row_bytes]);
    if (image.depth == 16) TIFFSwabArrayOfShort(reinterpret_cast<uint16_t*>(strip.get()), size / 2);
    tiff.check(TIFFWriteEncodedStrip(tiff.get(), y / strip_rows, strip.get(), size) >= 0);
  }
  tiff.check(TIFFWriteDirectory(tiff.get()) == 1);
}

// libtiff would follow a loop for ever while it looks for the last page.
void check_appendable(const Stream& stream) {
  require(detect_container(stream) == Container::tiff, "cannot append to ", stream.name(),
          ": it is not a TIFF");
  const PageChain::End end = follow_pages(TiffLayout(stream)).end;
  if (end == PageChain::End::loop) stream.fail_damaged("its pages form a loop");
  if (end != PageChain::End::last_page) stream.fail_damaged("its last page links to one that is not there");
}

}  // namespace

TiffWriter::TiffWriter(Stream& stream) : stream_(stream) {
  const bool appending = stream.size() > 0;
  if (appending) check_appendable(stream);
  tiff_ = std::make_unique<TiffHandle>(stream, appending ? "a" : "w");
}

TiffWriter::~TiffWriter() = default;

void TiffWriter::require_usable() const {
  require(tiff_ != nullptr, "the writer for ", stream_.name(), " has finished, or an earlier write failed");
}

void TiffWriter::add(const Image& image, Format format) {
  require_usable();
  const auto stored = storable(image, format);
  auto tiff = std::move(tiff_);
  write_page(*tiff, *stored, format);
  tiff_ = std::move(tiff);
  ++pages_;
}

void TiffWriter::finish() {
  require_usable();
  require(pages_ > 0, "no page was added to ", stream_.name());
  tiff_.reset();
  stream_.commit();
}

Format default_tiff_format(const Image& image) {
  return image.depth == 1 && (image.colormap == nullptr || image.colormap->is_black_and_white())
             ? Format::tiff_g4
             : Format::tiff_zip;
}

}  // namespace pixwarp
