#pragma once

#include <optional>

#include "image/planes.h"
#include "io/stream.h"

namespace pixwarp::io {

enum class Container { tiff, png, jpeg, pdf };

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
  pdf = 16,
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
  SampleLayout layout;
  bool fits_image = true;  // whether one image holds its samples as they are
  int orientation = 1;     // TIFF's and EXIF's code, from 1 to 8

  bool is_on_its_side() const { return orientation >= 5 && orientation <= 8; }
  Size upright_size() const { return is_on_its_side() ? Size{size.height, size.width} : size; }
};

struct Decoded {
  Header header;
  std::optional<Planes> planes = {};  // as stored; none if only the header was wanted
  std::string warning = {};
  bool is_salvaged = false;

  void add_warning(const std::string& more) {
    warning += warning.empty() || more.empty() ? more : "; " + more;
  }
};

inline std::string damage_warning(const Stream& stream, std::string_view detail) {
  return concat(stream.name(), " has damage that may affect some pixels: ", detail);
}

// A fax with a few bad rows is still worth having. Beyond these, the page is refused as damaged.
constexpr int most_missing_rows(int height) { return 2 + height / 200; }
constexpr int most_doubtful_rows(int height) { return 4 + height / 10; }

// An image is what Leptonica would give. Samples are split into planes where that would lose some.
enum class Wanted { header, image, samples };

struct Request {
  Wanted wanted;
  bool salvages = false;     // stops at damage rather than fails, and leaves white what it couldn't read
  bool keeps_ycbcr = false;  // a JPEG's luma and chroma may stay as they are encoded
};

inline std::string salvage_warning(const Stream& stream, int64_t rows, int height) {
  if (rows == 0) stream.fail_damaged("none of the page can be salvaged");
  return concat(rows, " of its ", height, " rows were salvaged, and may be wrong",
                rows < height ? "; the rest are white" : "");
}

// What a message about a page starts with. People count pages from 1, and calls from 0.
inline std::string page_label(size_t index) { return concat("page ", index + 1, " (index ", index, "): "); }

// As against a failure of the machine, after which no other page would fare better.
inline bool is_fault_of_page(const Error& error) {
  return error.kind() != ErrorKind::io && error.kind() != ErrorKind::memory &&
         error.kind() != ErrorKind::internal && error.kind() != ErrorKind::cancelled;
}

// Runs the action, and says whether it got through without meeting such a fault.
template <class Action>
bool unless_faulty(const Action& action) {
  return gets_past(is_fault_of_page, action);
}

}  // namespace pixwarp::io
