#include "jobs/files/output_format.h"

#include "jobs/files/formats/formats.h"
#include "jobs/files/update.h"

namespace pixwarp::jobs {
namespace {

void warn_of_samples(const io::Header& original, const Planes& given, const Planes& stored,
                     io::Warnings& warnings) {
  const SampleLayout before = original.fits_image ? given.layout() : original.layout;
  if (stored.layout() != before)
    warnings.push_back(concat("its ", before.name(), " is written as ", stored.layout().name(),
                              given.has_alpha() && !stored.has_alpha() ? ", blended onto white" : ""));
}

}  // namespace

const OutputFormat& output_format(io::Container container) {
  // In the order of `Container`.
  constexpr std::array formats = {
      tiff_output,
      png_output,
      jpeg_output,
#ifdef PIXWARP_PDF
      pdf_output,
#endif
  };
  return formats.at(static_cast<size_t>(container))();
}

Thumbnails describe_anew(io::Description& page, const Planes& stored, const NewPixels& pixels,
                         const PageWork& work) {
  warn_of_samples(page.header, pixels.planes, stored, work.warnings);
  Thumbnails thumbnails(stored, page.header.upright_size());
  update_description(page, stored, pixels.resolution, pixels.movement, work.warnings);
  if (pixels.movement.is_any()) thumbnails.redraw_in(page);
  if (work.is_conversion()) move_to_another_format(page, work.target.container, work.warnings);
  for (const std::string& what : page.left_behind) work.warnings.push_back(io::not_kept(what));
  return thumbnails;
}

}  // namespace pixwarp::jobs
