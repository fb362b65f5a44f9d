#include "jobs/files/formats/pdf/image_page.h"

#include "io/read.h"

namespace pixwarp::jobs {
namespace {

void warn_of_lost_metadata(io::Description page, io::Warnings& warnings) {
  for (const uint16_t tag :
       {TIFFTAG_ORIENTATION, TIFFTAG_XRESOLUTION, TIFFTAG_YRESOLUTION, TIFFTAG_RESOLUTIONUNIT})
    page.exif.tags.fields.erase(tag);
  if (!page.exif.tags.fields.empty()) warnings.push_back(io::not_kept("its set of EXIF or TIFF tags"));
  if (!page.iptc.empty()) warnings.push_back(io::not_kept("its IPTC"));
  if (!page.comment.empty() && !page.exif.tags.has(TIFFTAG_IMAGEDESCRIPTION))
    warnings.push_back(io::not_kept("its comment"));
}

void warn_of_lost_samples(const Planes& planes, io::Warnings& warnings) {
  const SampleLayout layout = planes.layout();
  const size_t extras = planes.extras().size();
  if (extras > 0 &&
      (layout.bits > 8 || layout.colours == Colours::cmyk || extras > (planes.has_alpha() ? 1 : 0)))
    warnings.push_back(
        concat("its ", layout.name(), " is written with 8 bits, no inks, and no extra channel but alpha"));
}

}  // namespace

io::pdf::NewPage page_of_image(const PageWork& work, io::Description page, const NewPixels& pixels) {
  const bool is_jpeg = was_jpeg(page) && !page.jpeg.is_lossless;
  std::optional<io::pdf::NewImage> image;
  io::Header stored{.size = pixels.planes.size(), .layout = {}};
  const std::optional<raster::Orientation> turn = pixels.movement.as_orientation();
  if (turn && !pixels.were_damaged && !(is_jpeg && work.target.quality != 0)) {
    image = io::pdf::passed_through(work.document->source(), work.index, page);
    if (image) stored = {.size = page.header.size, .layout = {}, .orientation = io::code_for(*turn)};
  }
  // A JPEG file that passes whole, or one that is encoded here, takes its metadata along within its own
  // bytes.
  if (image && !io::facts_of(work.document->container()).holds_many_pages) {
    page.resolution = pixels.resolution;
    page.xmp.clear();
  } else {
    choose_jpeg_encoding(page.jpeg, work.target, false);
    describe_anew(page, pixels.planes, pixels, work);
    pixels.companions.warn_of_loss(work.warnings);
    warn_of_lost_samples(pixels.planes, work.warnings);
    if (image || !is_jpeg) warn_of_lost_metadata(page, work.warnings);
  }
  if (!image)
    image = io::pdf::encoded_image(pixels.planes, io::pdf::ImageEncoding::like(page, is_jpeg), work.warnings);
  return io::pdf::NewPage::of(std::move(*image), stored, page, work.warnings);
}

}  // namespace pixwarp::jobs
