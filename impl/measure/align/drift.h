// How far each part of a scan still lies from the form, as paper that isn't flat does after any transform.
#pragma once

#include "measure/align/refinement.h"
#include "measure/view/field.h"

namespace pixwarp::measure::align {

class Drift {
 public:
  // Of the residuals near each place; 0 where there are none.
  Drift(std::span<const Residual> residuals, Size size);

  // Never beyond the reach of a patch.
  Point at(Point place) const;

 private:
  Field<Point> offsets_;
};

}  // namespace pixwarp::measure::align
