// The part of a page's own space that a viewer shows, and which way up.
#pragma once

#include "io/pdf/syntax/structure.h"

namespace pixwarp::io::pdf {

inline constexpr double points_per_inch = 72;

struct Frame {
  Bounds box;
  int quarter_turns = 0;  // clockwise
  double unit = 1;        // in points

  static Frame of(const PageNode& page);

  // In points, as it is shown.
  Point upright_sides() const;

  // To points from the top left corner of what is shown, with y downward.
  Transform to_upright() const;
};

}  // namespace pixwarp::io::pdf
