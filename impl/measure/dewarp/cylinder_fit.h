// The cylinder and the pose that make the evidence straightest, by Gauss-Newton steps. What doesn't fit
// counts for less in each round.
#pragma once

#include "measure/dewarp/evidence.h"
#include "measure/dewarp/priors.h"

namespace pixwarp::measure::dewarp {

struct FittedCylinder {
  Cylinder cylinder;
  double cost = HUGE_VAL;  // of the misfit, the pose and the shape; not finite if there is no fit
  double pose_cost = 0;
};

double misfit_of(const Evidence& evidence, const Unknowns& shape);

// A plane in any perspective.
FittedCylinder fit_plane(const Evidence& evidence, const Lens& lens, Cylinder near);

// With its rulings that way, or else whichever way is better.
FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, std::optional<Axis> rulings = {});

FittedCylinder refit_cylinder(const Evidence& evidence, const Lens& lens, Cylinder start);

// The same with its relief. Without that, a twist would pass for a tilt or another lens.
FittedCylinder fit_relief(const Evidence& evidence, const Lens& lens, Cylinder start);

}  // namespace pixwarp::measure::dewarp
