#include "jobs/files/footprint.h"

#include "runtime/limits.h"

namespace pixwarp::jobs {
namespace {

// For the codecs' buffers, and the reduced views that estimates work on.
constexpr double fixed_bytes = 16 << 20;

// The page and the result are in memory together, and then the result and its compressed form.
constexpr double bytes_per_raster_byte = 1.25;

// Palettes and shallow pages are blended at a greater depth, and split planes are merged to be measured.
double bytes_per_pixel(const io::Header& header) {
  const SampleLayout& layout = header.layout;
  if (!header.fits_image) return 4 + layout.samples * (layout.bits > 8 ? 2 : 1);
  if (layout.colours == Colours::rgb) return 4;
  if (layout.bits == 1) return 0.5;
  return layout.bits == 16 || layout.bits < 8 || layout.colours == Colours::palette ? 2 : 1;
}

}  // namespace

int64_t footprint_of(const io::Document& document, int index, const Job* job) {
  io::Header header;
  Point per_inch;
  const auto read_header = [&] {
    header = document.decode(index, {io::Wanted::header}).header;
    if (job != nullptr && job->goes_by_resolution)
      per_inch = document.describe(index).upright_resolution().per_inch();
  };
  if (!io::unless_faulty(read_header)) return fixed_bytes;  // it will only be copied
  const double before = pixels_in(header.size);
  const double asked = job != nullptr ? job->pixels_drawn(header.upright_size(), per_inch) : before;
  const double after =
      asked >= 0 && asked <= 2 * static_cast<double>(pixel_limit()) ? asked : 0;  // or it will fail
  const double turned = header.orientation > 1 ? before : 0;
  // A progressive JPEG, and one that is turned without loss, has all its coefficients in memory.
  // So may a PDF's, and JPEG 2000 has twice as much.
  const double per_sample = header.format == io::Format::jpeg                            ? 2
                            : header.format == io::Format::pdf && header.layout.bits > 1 ? 4
                                                                                         : 0;
  const double coefficients = per_sample * header.layout.samples * std::max(before, after);
  return std::llround(fixed_bytes + coefficients +
                      bytes_per_raster_byte * bytes_per_pixel(header) * (before + turned + after));
}

}  // namespace pixwarp::jobs
