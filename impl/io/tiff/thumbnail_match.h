// Whether a small image is a thumbnail of a page. Flags can't tell, since some writers mark real pages as
// reduced. Both are averaged onto one coarse grid, where a thumbnail's tones follow the page's everywhere.
// Another page with the same layout follows them only roughly, and the same form with other writing has a few
// cells far off. In doubt it is no thumbnail, and so is never drawn over.
#pragma once

#include "io/format.h"

namespace pixwarp::io {

inline int longer_side(Size size) { return std::max(size.width, size.height); }

// Never larger than it was, and at least a pixel each way.
Size reduced_by(Size size, double scale);

// Whether the two have the same proportions, but for rounding.
bool could_be_reduction(Size small, Size page);

class ThumbnailMatcher {
 public:
  // Of an upright page, that was stored with this orientation.
  ThumbnailMatcher(const Image& page, int orientation);

  // A thumbnail may have an orientation of its own, or be stored as its page is.
  bool is_shown_by(const Decoded& small) const;

 private:
  bool is_shown_by(const Image& small) const;

  Size page_;
  int orientation_;
  ImagePtr tones_;
};

}  // namespace pixwarp::io
