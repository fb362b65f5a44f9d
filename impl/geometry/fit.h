#pragma once

#include "geometry/solve.h"

namespace pixwarp {

struct Fit {
  Transform transform;
  double residual = 0;  // root mean square, over the pairs used
  int pairs_used = 0;
};

// Least squares in the destination plane. With a tolerance above 0, only over the largest set of pairs that
// agree to within it. A mesh goes through its pairs.
Fit fit(Family family, PointPairs pairs, double tolerance);

}  // namespace pixwarp
