// How far a cylinder is from making the evidence straight and even. Misses are measured in the view, so
// nothing is gained by shrinking the page.
#pragma once

#include "measure/dewarp/evidence.h"
#include "measure/dewarp/unknowns.h"

namespace pixwarp::measure::dewarp {

// Adds the equations of a step that would lessen it, and gives it. A miss of `tolerance` standard deviations
// counts half.
double add_misfit(const Evidence& evidence, const Unknowns& unknowns, double tolerance, LeastSquares& all);

}  // namespace pixwarp::measure::dewarp
