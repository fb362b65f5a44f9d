// What the outline of a photographed rectangle says of the rectangle.
#pragma once

#include <functional>

#include "geometry/straight.h"

namespace pixwarp {

struct Perspective {
  double proportion = 1;  // on paper: the first side's length over the second's

  // The cosine of the paper's corners. It is near 0 if some likely camera sees a rectangle so.
  double slant = 0;
};

inline constexpr double film_diagonal = 43.27;  // of 35 mm film, in millimetres

// The lens is taken to be in the middle of the image.
struct Camera {
  Point image;              // its width and height
  double focal_length = 0;  // in millimetres on 35 mm film; 0 if it is unknown
};

// The focal length is the one that makes the paper's corners square. Where two sides are parallel any would,
// and so it leans to the one that is known, or else to a phone's.
Perspective perspective_of(const Quad& outline, const Camera& camera);

// Which way the lines of text run at a point of the image.
using TextDirection = std::function<Point(Point)>;

// With each side that is only the image's turned to lie square on the paper, and moved out to hold all of the
// page that is in view. It follows the text, if that is given; otherwise the opposite side, or else the paper
// is taken to face the lens.
Quad squared_off(const Quad& outline, std::array<bool, 4> is_cut, const Camera& camera,
                 const TextDirection& text_at);

}  // namespace pixwarp
