#include "geometry/point.h"

#include "runtime/error.h"

namespace pixwarp {

std::pair<Point, Point> pixels_covering(const Bounds& bounds) {
  constexpr double slack = 1e-6;  // rounding must not add a row
  const Point first{std::floor(bounds.low.x + 0.5 + slack), std::floor(bounds.low.y + 0.5 + slack)};
  const auto extent = [&](double from, double to) {
    return std::max(1.0, std::ceil(to - 0.5 - slack) - from + 1);
  };
  return {first, {extent(first.x, bounds.high.x), extent(first.y, bounds.high.y)}};
}

int to_pixel(double value) {
  const double shifted = value + 0.5;
  require(shifted > -0x1p31 - 1 && shifted < 0x1p31, "the coordinate ", value,
          " does not fit a 32-bit integer");
  return static_cast<int>(shifted);
}

}  // namespace pixwarp
