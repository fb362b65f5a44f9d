#pragma once

#include <functional>

#include "geometry/straight.h"
#include "image/planes.h"

namespace pixwarp::measure::outline {

// Traces an edge in the image at full size, within `reach` pixels of `place(share)` for each share of the way
// between two corners. Gives its line, or its chord if it bows; or the corners' line if it doesn't show.
struct TracedSide {
  Straight line;
  double waver =
      HUGE_VAL;  // in pixels: how far most of the edge keeps from a straight line, if most was seen
};

TracedSide snapped(const Planes& image, Point from, Point to, const std::function<Point(double)>& place,
                   double reach);

}  // namespace pixwarp::measure::outline
