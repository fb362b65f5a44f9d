// What is likely of a page and a camera, which decides what the evidence leaves open.
#pragma once

#include "measure/dewarp/unknowns.h"

namespace pixwarp::measure::dewarp {

struct Lens {
  double focal_length;    // in the view's pixels
  bool is_known = false;  // or else that is a guess
  bool is_scanners = false;
  bool is_off_centre = false;  // as in a photograph that was cropped or corrected
};

// Each adds the equations of a step towards what is likely, and gives the cost of where it is now.
double add_likely_pose(const Pose& pose, const Lens& lens, LeastSquares& all);
double add_likely_shape(const Unknowns& unknowns, const Lens& lens, LeastSquares& all);

}  // namespace pixwarp::measure::dewarp
