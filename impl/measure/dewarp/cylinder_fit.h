// The cylinder and the pose that make the evidence straightest, by Gauss-Newton steps. Misses are measured in
// the view, so nothing is gained by shrinking the page, and what doesn't fit counts for less in each round.
#pragma once

#include "measure/dewarp/cylinder.h"
#include "measure/dewarp/evidence.h"

namespace pixwarp::measure::dewarp {

// What is known beforehand.
struct Lens {
  double focal_length;  // in the view's pixels
  double doubt;         // of that, as a share
  bool is_scanners;
  bool is_off_centre = false;  // as in a photograph that was cropped or corrected
};

struct FittedCylinder {
  Cylinder cylinder;
  double cost = HUGE_VAL;  // of the evidence and the shape together
  double pose_cost = 0;    // of that
};

// Of the evidence alone.
double misfit_of(const Evidence& evidence, const Lens& lens, const Cylinder& cylinder);

// A plane in any perspective.
FittedCylinder fit_plane(const Evidence& evidence, const Lens& lens);

// From flat paper that faces the lens, or from an earlier fit.
FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, Axis rulings);
FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, Cylinder start);

// The same with its relief. Without that, a twist would pass for a tilt or another lens.
FittedCylinder fit_relief(const Evidence& evidence, const Lens& lens, Cylinder start);

}  // namespace pixwarp::measure::dewarp
