// From the view to the flat paper: a cylinder unrolled, and then a small, stiff correction for what that
// misses, such as a crease across the folds.
#pragma once

#include "geometry/spline_grid.h"
#include "image/image.h"
#include "measure/dewarp/cylinder.h"
#include "measure/dewarp/evidence.h"

namespace pixwarp::measure::dewarp {

class Flattening {
 public:
  // By the cylinder alone.
  explicit Flattening(const Cylinder& cylinder) : unrolling_(cylinder) {}

  Flattening(const Cylinder& cylinder, const Evidence& evidence);

  Point to_paper(Point in_view) const;
  Point to_view(Point on_paper) const;

  // On the paper, of points of the view.
  Bounds bounds_of(std::span<const Point> points) const;

  // The mesh from the view to an image of that size, which shows that area of the paper.
  Transform onto(const Bounds& area, Size size) const;

  // In the paper's pixels: how far each point lies from the level or plumb line through its curve's median.
  std::vector<double> misses_of(const Curve& curve) const;

 private:
  Point correction_at(Point unrolled) const;
  std::vector<double> fitted(const Evidence& evidence, Axis axis, double tolerance) const;

  Unrolling unrolling_;
  std::optional<SplineGrid> grid_;
  std::vector<double> across_;
  std::vector<double> down_;
};

// Of an image that shows the area at that scale.
Size size_for(const Bounds& area, double scale);

}  // namespace pixwarp::measure::dewarp
