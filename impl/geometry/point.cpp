#include "geometry/point.h"

#include "runtime/error.h"

namespace pixwarp {

int to_pixel(double value) {
  const double shifted = value + 0.5;
  require(shifted > -0x1p31 - 1 && shifted < 0x1p31, "the coordinate ", value,
          " does not fit a 32-bit integer");
  return static_cast<int>(shifted);
}

}  // namespace pixwarp
