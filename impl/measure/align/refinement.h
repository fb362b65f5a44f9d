// The slight projective transform that best explains how far things lie from their places.
#pragma once

#include <span>

#include "geometry/transform.h"

namespace pixwarp::measure::align {

// The inverse of an offset's covariance. A rule is sure across itself, and says nothing along itself.
struct Precision {
  double xx = 0;
  double xy = 0;
  double yy = 0;

  double between(Point a, Point b) const {
    return xx * a.x * b.x + xy * (a.x * b.y + a.y * b.x) + yy * a.y * b.y;
  }

  // With this much more variance, each way.
  Precision doubted(double variance) const;
};

struct Residual {
  Point place;
  Point offset;
  Precision precision;
};

// Takes each place to about its place and offset. Residuals that disagree with the rest count for little.
// `middle` is that of the places' plane.
std::optional<Transform> fit_refinement(std::span<const Residual> residuals, Point middle);

}  // namespace pixwarp::measure::align
