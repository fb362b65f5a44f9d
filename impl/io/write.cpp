#include "io/write.h"

#include "image/convert.h"
#include "io/containers.h"
#include "io/deflate.h"
#include "io/jpeg/write.h"
#include "io/pdf/open.h"
#include "io/png/write.h"
#include "io/tiff/handle.h"
#include "io/tiff/write.h"
#include "runtime/messages.h"

namespace pixwarp::io {
namespace {

bool is_jpeg(Format format) { return format == Format::jpeg || format == Format::tiff_jpeg; }

Description description_of(const Image& image, const WriteOptions& options) {
  if (is_jpeg(options.format)) check_quality(options.quality);
  require(options.gamma >= 0 && options.gamma < 1000, "the gamma is ", options.gamma,
          "; expected a positive number, or 0 for none");
  Description page;
  page.resolution = Resolution::of({1.0 * image.x_resolution, 1.0 * image.y_resolution});
  if (image.text != nullptr) page.comment = image.text;
  page.jpeg.quality = options.quality;
  page.jpeg.is_progressive = options.progressive;
  page.jpeg.has_fitted_codes = effort() == Effort::smallest;
  page.tiff.compression = compression_for_format(options.format);
  if (options.gamma > 0) {
    Chunk& gamma = page.chunks.emplace_back(Chunk{"gAMA", {}, "", "", Chunk::Place::before_palette});
    append_number(gamma.data, std::max(std::llround(options.gamma * 1e5), 1LL), 4);
  }
  return page;
}

Planes stored_form(const Image& image, Format format) {
  const bool is_plain = is_tiff(format) && image.depth == 1 && default_tiff_format(image) == Format::tiff_g4;
  Planes stored =
      storable(Planes(is_plain && !is_jpeg(format) ? remove_colormap(image) : share(image)), format);
  require(stored.first().depth == 1 || !is_fax(format),
          "G3, G4 and RLE compression hold only 1 bpp, and the image is ", stored.first().depth,
          " bpp; use IFF_TIFF_ZIP, or pixConvertTo1 first");
  if (is_jpeg(format) && image.depth == 16)
    warn("JPEG holds 8 bits a sample; the low 8 of the image's 16 are dropped");
  if (is_jpeg(format) && Planes(share(image)).has_alpha())
    warn("JPEG holds no alpha; the image's alpha is dropped, after blending it onto white");
  return stored;
}

Planes storable_as_jpeg(const Planes& planes) {
  if (planes.is_split() && planes.extras().empty())
    return planes.mapped([](const Image& plane, size_t) { return to_byte_channels(plane); });
  ImagePtr opaque = on_white(*to_byte_channels(*planes.merged()));
  const bool is_gray = planes.is_split() && planes.layout().colours == Colours::gray;
  return Planes(is_gray ? to_gray(*opaque) : std::move(opaque));
}

}  // namespace

Planes storable(const Planes& planes, Format format) {
  if (is_jpeg(format)) return storable_as_jpeg(planes);
  const Colormap* colormap = planes.first().colormap;
  if (is_tiff(format) && colormap != nullptr && !colormap->is_opaque())
    return Planes(remove_colormap(planes.first()));
  const std::vector<ExtraSample> extras = planes.extras();
  const bool suits_png = planes.layout().colours != Colours::cmyk &&
                         (extras.empty() || extras == std::vector{ExtraSample::alpha});
  if (format == Format::png && !suits_png) return Planes(planes.merged());
  return planes.shared();
}

void write_image(Stream& stream, const Image& image, const WriteOptions& options) {
  if (is_tiff(options.format)) {
    TiffWriter writer(stream);
    writer.add(image, options);
    return writer.finish();
  }
  if (!container_of(options.format)) refuse_format(static_cast<int>(options.format));
  const Description description = description_of(image, options);
  Warnings none;  // an image has nothing that they would warn of
  const Planes stored = stored_form(image, options.format);
  if (options.format == Format::png) encode_png(stream, stored, description, none);
  if (options.format == Format::jpeg) encode_jpeg(stream, stored, description, none);
#ifdef PIXWARP_PDF
  if (options.format == Format::pdf) pdf::write_image(stream, stored, description);
#endif
  stream.commit();
}

Format default_format(const Image& image) {
  const auto original = static_cast<Format>(image.input_format);
  const bool bilevel = default_tiff_format(image) == Format::tiff_g4;
  const bool suits_jpeg =
      (image.depth == 8 || image.depth == 32) && image.colormap == nullptr && !image.has_alpha();
  if (is_tiff(original)) {
    const bool suits = (bilevel || !is_fax(original)) && (suits_jpeg || original != Format::tiff_jpeg);
    return suits ? original : default_tiff_format(image);
  }
  if (original == Format::jpeg && suits_jpeg) return original;
  return bilevel && original != Format::png ? Format::tiff_g4 : Format::png;
}

Format default_tiff_format(const Image& image) {
  return image.depth == 1 && (image.colormap == nullptr || image.colormap->is_black_and_white())
             ? Format::tiff_g4
             : Format::tiff_zip;
}

Format format_for_name(const std::string& path, const Image& image) {
  const auto container = container_for_name(path);
  if (!container) refuse_name(path);
  return container == Container::tiff ? default_tiff_format(image) : facts_of(*container).format;
}

void warn_of_dropped_pages(const std::string& name, int pages) {
  if (pages == 0) return;
  warn(concat("the writer for ", name, " was closed without being finished, so its ", pages,
              pages == 1 ? " page was" : " pages were", " dropped"));
}

TiffAssembler TiffWriter::take_file() {
  if (!file_)
    fail(ErrorKind::argument, "the writer for ", stream_.name(), " has finished, or an earlier write failed");
  TiffAssembler file = *file_;
  file_.reset();
  return file;
}

void TiffWriter::add(const Image& image, const WriteOptions& options) {
  Warnings none;
  const TiffPart page = encode_tiff(stored_form(image, options.format), description_of(image, options),
                                    file_ ? file_->order() : ByteOrder::little, none);
  TiffAssembler file = take_file();
  file.add(page);
  file_.emplace(file);
  ++pages_;
}

void TiffWriter::finish() {
  require(pages_ > 0 || !file_, "no page was added to ", stream_.name());
  take_file();
  stream_.commit();
}

}  // namespace pixwarp::io
