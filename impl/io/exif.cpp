#include "io/exif.h"

#include <tiff.h>

#include <cstring>

#include "io/format.h"
#include "io/tiff/layout.h"

namespace pixwarp {

void read_exif(Bytes segment, Exif& exif) {
  constexpr size_t prefix_size = 6;
  if (segment.size() < prefix_size || std::memcmp(segment.data(), "Exif\0", prefix_size) != 0) return;
  try {
    const BorrowedBytes data(segment.subspan(prefix_size));
    const TiffLayout layout(data);
    const auto find = [&](uint16_t tag) { return layout.find_tag(layout.first_directory(), tag); };
    const auto small_number = [&](uint16_t tag, int fallback) {
      const auto at = find(tag);
      return at ? static_cast<int>(layout.number(*at, 2)) : fallback;
    };
    const auto resolution = [&](uint16_t tag) {
      const auto at = find(tag);
      if (!at) return 0;
      const uint64_t fraction = layout.number(*at, 4);
      const double inches =
          small_number(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH) == RESUNIT_CENTIMETER ? 1 / 2.54 : 1;
      return to_resolution(static_cast<double>(layout.number(fraction, 4)) /
                           static_cast<double>(layout.number(fraction + 4, 4)) / inches);
    };
    exif.orientation = small_number(TIFFTAG_ORIENTATION, 1);
    exif.x_resolution = resolution(TIFFTAG_XRESOLUTION);
    exif.y_resolution = resolution(TIFFTAG_YRESOLUTION);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::format) throw;
  }
}

}  // namespace pixwarp
