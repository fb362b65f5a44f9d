#include "io/exif.h"

#include <tiff.h>

#include <string_view>

#include "io/format.h"
#include "io/tiff/layout.h"

namespace pixwarp {

void read_exif(Bytes segment, Exif& exif) {
  using namespace std::string_view_literals;
  constexpr auto prefix = "Exif\0\0"sv;  // a JPEG's must have it, and some PNGs' do
  const std::string_view text(reinterpret_cast<const char*>(segment.data()), segment.size());
  if (!text.starts_with(prefix) && !text.starts_with("II*\0"sv) && !text.starts_with("MM\0*"sv)) return;
  try {
    const BorrowedBytes data(segment.subspan(text.starts_with(prefix) ? prefix.size() : 0));
    const TiffLayout layout(data);
    const auto find = [&](uint16_t tag) { return layout.find_field(layout.first_directory(), tag); };
    const auto small_number = [&](uint16_t tag, int fallback) {
      const auto field = find(tag);
      return field ? static_cast<int>(layout.integer(*field)) : fallback;
    };
    const auto resolution = [&](uint16_t tag) {
      const auto field = find(tag);
      if (!field) return 0;
      const bool per_centimetre = small_number(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH) == RESUNIT_CENTIMETER;
      return to_resolution(layout.real(*field) * (per_centimetre ? 2.54 : 1));
    };
    exif.orientation = small_number(TIFFTAG_ORIENTATION, 1);
    exif.x_resolution = resolution(TIFFTAG_XRESOLUTION);
    exif.y_resolution = resolution(TIFFTAG_YRESOLUTION);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::format) throw;
  }
}

}  // namespace pixwarp
