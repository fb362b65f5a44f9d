#include "jobs/files/encoding.h"

#include "io/deflate.h"
#include "io/tiff/compress.h"
#include "io/tiff/handle.h"
#include "io/write.h"

namespace pixwarp::jobs {
namespace {

// For a page that was no JPEG before, and may be a master.
constexpr int quality_for_new_jpeg = 90;

bool is_bilevel(const SampleLayout& layout) { return layout.bits == 1 && layout.samples == 1; }

// A TIFF's JPEG may have an alpha, but we only write one so if it came so.
bool suits_own_jpeg(const io::Description& page, const SampleLayout& layout) {
  return !page.jpeg.is_lossless && layout.bits == 8 && layout.colours != Colours::palette &&
         (layout.samples == channels_in(layout.colours) ||
          std::ssize(page.jpeg.components) == layout.samples);
}

std::optional<uint16_t> asked_compression(const SampleLayout& layout, const Target& target,
                                          io::Warnings& warnings) {
  if (target.has_usual_compression)
    return is_bilevel(layout) ? COMPRESSION_CCITTFAX4 : COMPRESSION_ADOBE_DEFLATE;
  if (!target.compression) return std::nullopt;
  if (is_bilevel(layout) || !io::is_fax(*target.compression))
    return io::compression_for_format(*target.compression);
  warnings.push_back(
      concat("G3, G4 and RLE hold only 1 bit, so its ", layout.name(), " is compressed otherwise"));
  return std::nullopt;
}

uint16_t compression_for(const io::Description& page, const SampleLayout& layout, const Target& target,
                         io::Warnings& warnings) {
  if (const auto asked = asked_compression(layout, target, warnings)) return *asked;
  const uint16_t own = page.tiff.compression;
  if (own == COMPRESSION_OJPEG) warnings.emplace_back("its old-style JPEG is written as standard JPEG");
  if (own == COMPRESSION_JPEG && page.jpeg.is_lossless)
    warnings.emplace_back("its lossless JPEG is written as Deflate");
  if (was_jpeg(page) && suits_own_jpeg(page, layout)) return COMPRESSION_JPEG;
  if (io::is_tiff(page.header.format) && !was_jpeg(page)) {
    if (!io::can_compress(own)) {
      warnings.push_back(io::not_kept(concat("its TIFF compression, number ", own, ",")));
    } else if (is_bilevel(layout) || !io::is_fax(io::format_for_compression(own))) {
      return own;
    }
  }
  return is_bilevel(layout) ? COMPRESSION_CCITTFAX4 : COMPRESSION_ADOBE_DEFLATE;
}

}  // namespace

bool was_jpeg(const io::Description& page) {
  return page.header.format == io::Format::jpeg || page.tiff.compression == COMPRESSION_JPEG ||
         page.tiff.compression == COMPRESSION_OJPEG;
}

void choose_jpeg_encoding(io::JpegEncoding& encoding, const Target& target, bool may_stay_lossless) {
  if (encoding.is_lossless && !(may_stay_lossless && target.quality == 0)) encoding.components.clear();
  encoding.quality =
      target.quality != 0 || !encoding.components.empty() ? target.quality : quality_for_new_jpeg;
  encoding.has_fitted_codes |= io::effort() == io::Effort::smallest;
}

Planes choose_tiff_encoding(io::Description& page, const Planes& planes, const Target& target,
                            io::Warnings& warnings) {
  choose_jpeg_encoding(page.jpeg, target, false);  // few programs could read lossless JPEG from a TIFF
  const bool stays_jpeg = was_jpeg(page) && suits_own_jpeg(page, planes.layout());
  page.tiff.compression = compression_for(page, planes.layout(), target, warnings);
  return io::storable(planes,
                      stays_jpeg ? io::Format::tiff : io::format_for_compression(page.tiff.compression));
}

bool has_asked_compression(const io::Description& page, const Target& target, io::Warnings& warnings) {
  const auto asked = asked_compression(page.header.layout, target, warnings);
  return !asked || asked == page.tiff.compression;
}

}  // namespace pixwarp::jobs
