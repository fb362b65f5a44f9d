// The mesh through pairs of points that bends least: a thin-plate spline, from the destination back to the
// source.
#pragma once

#include "geometry/fit.h"

namespace pixwarp {

// With a tolerance above 0, it leaves out each pair that the others would put further than that from its
// place. Refuses fewer than three pairs or more than a thousand, and repeated or collinear points.
Fit fit_thin_plate(PointPairs pairs, double tolerance);

}  // namespace pixwarp
