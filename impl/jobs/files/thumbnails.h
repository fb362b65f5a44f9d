// A page's thumbnails, drawn again from its new pixels.
#pragma once

#include <map>

#include "io/description.h"

namespace pixwarp::jobs {

class Thumbnails {
 public:
  // `old_size` is that of the upright page that the old ones show.
  Thumbnails(const Planes& page, Size old_size) : page_(page), old_size_(old_size) {}

  // At the scale of the old one, in gray or RGB, and bilevel if that was.
  ImagePtr like(const io::Header& old) const;

  // Those in the EXIF and in Photoshop's resources.
  void redraw_in(io::Description& page) const;

 private:
  // Nothing if the old one can't be read.
  std::optional<std::pair<io::Buffer, Size>> jpeg_like(io::Bytes old) const;

  const Planes& page_;
  Size old_size_;
  mutable std::map<int, ImagePtr> reductions_;  // of the whole page, by their factors, once they are needed
};

}  // namespace pixwarp::jobs
