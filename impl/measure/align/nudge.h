// The slight projective transform that best explains how far things have been seen to stray.
#pragma once

#include <span>

#include "geometry/transform.h"

namespace pixwarp::measure::align {

// The inverse of an offset's covariance. A rule is sure across itself, and says nothing along itself.
struct Sureness {
  double xx = 0;
  double xy = 0;
  double yy = 0;

  double between(Point a, Point b) const {
    return xx * a.x * b.x + xy * (a.x * b.y + a.y * b.x) + yy * a.y * b.y;
  }

  // With this much more variance, each way.
  Sureness doubted(double variance) const;
};

struct Stray {
  Point place;
  Point offset;
  Sureness sureness;
};

// Takes each place to about its place and offset. Strays that disagree with the rest count for little.
// `middle` is that of the places' plane.
std::optional<Transform> fit_nudge(std::span<const Stray> strays, Point middle);

}  // namespace pixwarp::measure::align
