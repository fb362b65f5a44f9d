// What the outline of a photographed rectangle says of the rectangle.
#pragma once

#include "geometry/straight.h"

namespace pixwarp {

struct Perspective {
  double proportion = 1;  // on paper: the first side's length over the second's

  // The cosine of the paper's corners. It is near 0 if some likely camera sees a rectangle so.
  double slant = 0;
};

// The lens is taken to be in the middle of the image, whose far corner is given. Its focal length is the one
// that makes the paper's corners square. Where two sides are parallel any would, and so it leans to a
// phone's.
Perspective perspective_of(const Quad& outline, Point image);

}  // namespace pixwarp
