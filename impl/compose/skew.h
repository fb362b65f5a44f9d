#pragma once

#include "image/image.h"

namespace pixwarp {

inline constexpr double widest_skew = 45;

struct Skew {
  double degrees = 0;     // the clockwise rotation that makes the lines level
  double confidence = 0;  // 3 or more is trustworthy
};

Skew find_skew(const Image& page, double range_in_degrees = widest_skew);

// Shares the page if the skew is doubtful or too slight to be worth resampling.
ImagePtr deskewed(const Image& page, Skew skew);

}  // namespace pixwarp
