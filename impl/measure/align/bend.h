// A smooth field that says how far each place of a form lies from where a flat sheet would have it.
#pragma once

#include "geometry/spline_grid.h"
#include "image/image.h"
#include "measure/align/refinement.h"

namespace pixwarp::measure::align {

class Bend {
 public:
  explicit Bend(Size plane);

  Point at(Point place) const { return {grid_.value_at(place, across_), grid_.value_at(place, down_)}; }

  // To residuals, of which those that disagree with their neighbours count for little. Gives how far it has
  // moved at nearly all of them.
  double fit(std::span<const Residual> residuals);

  // From where places lie, to where they should.
  Transform mesh() const;

 private:
  std::vector<double> fitted(std::span<const Residual> residuals, Point axis, double tolerance) const;

  Bounds area_;
  SplineGrid grid_;
  std::vector<double> across_;
  std::vector<double> down_;
};

}  // namespace pixwarp::measure::align
