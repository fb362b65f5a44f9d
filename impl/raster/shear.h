#pragma once

#include <optional>
#include <vector>

#include "geometry/point.h"
#include "image/image.h"
#include "raster/bands.h"
#include "raster/columns.h"

namespace pixwarp::raster {

// A whole-pixel shear, planned for images of one shape. Planning allocates; applying can't fail, so a
// sequence of shears in place is all or nothing.
class Shear {
 public:
  // A positive tangent is clockwise: rows above the line move right, columns right of it move down.
  Shear(const Image& shape, Axis axis, int line, float tangent);

  // Positive shifts move right, or down.
  Shear(const Image& shape, Axis axis, std::vector<Band> bands);

  // The two images may share their pixels.
  void apply(Image& result, const Image& source, Word fill) const;

 private:
  std::vector<Band> bands_;
  std::optional<ColumnShift> columns_;
};

}  // namespace pixwarp::raster
