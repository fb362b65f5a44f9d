// How a page's pixels got from where its file had them to where they are written.
#pragma once

#include "io/format.h"
#include "jobs/drawing.h"
#include "raster/orient.h"

namespace pixwarp::jobs {

class Movement {
 public:
  // Made upright, and then drawn. The drawing must outlast it. There is none for a caller's own pixels, which
  // may have moved in any way.
  Movement(const io::Header& stored, const Drawing* drawing);

  const Drawing* drawing() const { return drawing_; }
  bool is_any() const { return drawing_ == nullptr || drawing_->changes_page() || orientation_ > 1; }

  // Whether what were rows now run mostly downward.
  bool transposes() const;

  // If it is no more than quarter turns and flips.
  std::optional<raster::Orientation> as_orientation() const;

  // The rest need a drawing. A place is in shares of the image's width and height, from its top left corner.
  Point of_place(Point place) const;

  // From the stored pixels per unit of length, to the result's.
  Point of_density(Point density) const;

 private:
  int orientation_;
  raster::Orientation upright_;
  const Drawing* drawing_;
};

}  // namespace pixwarp::jobs
