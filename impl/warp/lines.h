// A mapping to whole pixels whose rows are straight lines, in doubles.
#pragma once

#include "image/image.h"
#include "warp/mapping.h"

namespace pixwarp::warp {

struct Lines {
  Point corner;  // of pixel (0, 0), from the origin
  Point step;
  Point row_step;
  Point twist;     // what each row adds to the step
  double doubt;    // the mapping's own floats stray less than this
  Point origin;    // a whole pixel
  bool truncates;  // toward the origin, rather than rounding down

  Point step_in(int y) const { return step + twist * y; }
  Point at(int x, int y) const { return corner + row_step * y + step_in(y) * x; }
};

// Nothing for a mapping that is curved, or merely scales.
std::optional<Lines> lines_of(const Mapping& mapping, Size result);

}  // namespace pixwarp::warp
