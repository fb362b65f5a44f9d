#pragma once

#include <numbers>

#include "image/image.h"

namespace pixwarp {

inline constexpr double radians_per_degree = std::numbers::pi / 180;
inline constexpr double widest_skew = 45;

struct Skew {
  double degrees = 0;     // the clockwise rotation that makes the lines level
  double confidence = 0;  // 3 or more is trustworthy
};

Skew find_skew(const Image& page, double range_in_degrees = widest_skew);

}  // namespace pixwarp
