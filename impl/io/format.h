#pragma once

#include "image/image.h"
#include "io/stream.h"

namespace pixwarp {

enum class Container { tiff, png, jpeg };

// The numbers are public: they are Leptonica's IFF_* values.
enum class Format {
  jpeg = 2,
  png = 3,
  tiff = 4,
  tiff_packbits = 5,
  tiff_rle = 6,
  tiff_g3 = 7,
  tiff_g4 = 8,
  tiff_lzw = 9,
  tiff_zip = 10,
  tiff_jpeg = 17,
};

constexpr bool is_fax(Format format) { return format >= Format::tiff_rle && format <= Format::tiff_g4; }
constexpr bool is_tiff(Format format) {
  return (format >= Format::tiff && format <= Format::tiff_zip) || format == Format::tiff_jpeg;
}

// What a page says of itself before it is decoded.
struct Header {
  Format format = Format::tiff;
  Size size;  // as stored
  int bits_per_sample = 0;
  int samples = 0;
  bool has_colormap = false;
  int orientation = 1;  // TIFF's and EXIF's code, from 1 to 8
};

struct Decoded {
  Header header;
  ImagePtr image = nullptr;  // as stored; null if only the header was wanted
  std::string warning = {};

  void add_warning(const std::string& more) {
    warning += warning.empty() || more.empty() ? more : "; " + more;
  }
};

inline std::string damage_warning(const Stream& stream, std::string_view detail) {
  return concat(stream.name(), " has damage that may affect some pixels: ", detail);
}

enum class Wanted { header, pixels };

// By content. Anything else is refused, by name if we know it.
Container detect_container(const Stream& stream);

// By the name's ending.
Container container_for_name(const std::string& path);

// Pixels per inch as an image holds it; 0 for nonsense.
int to_resolution(double per_inch);

}  // namespace pixwarp
