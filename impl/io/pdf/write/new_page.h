// A page that is ready for a PDF. It holds nothing of qpdf's, so any thread may make one.
#pragma once

#include <set>

#include "io/pdf/write/new_image.h"
#include "io/pdf/write/placement.h"

namespace pixwarp::io::pdf {

// Instead of a page's content, or a form's.
struct NewContent {
  Buffer bytes;  // deflated
  std::map<std::string, NewImage> images = {};
  std::vector<NewContent> forms = {};
  std::set<std::string> kept_names = {};  // of the images and forms that it still draws
  bool is_redrawn = true;                 // or else only its text has moved
  std::string name = {};
  std::string original_name = {};

  uint64_t bytes_held() const;
};

struct NewPage {
  // Of a page that comes from a PDF. With nothing else, it is copied.
  std::shared_ptr<const PdfSource> source = {};
  int index = 0;
  std::shared_ptr<const Placement> placement = {};
  std::pair<std::string, std::string> wrapping = {};
  bool uses_patterns = false;

  std::optional<NewContent> content = {};

  // Of a page that was an image.
  Frame frame = {};
  Buffer xmp = {};

  // At its true size, or with the area of A4 if it has none. The image lies as `stored` says.
  static NewPage of(NewImage image, const Header& stored, const Description& page, Warnings& warnings);
};

// The operators that draw an image over a box, the right way up for a page that is turned so.
std::string drawing_of(const std::string& name, const Transform& from_pixels, Size size);

}  // namespace pixwarp::io::pdf
