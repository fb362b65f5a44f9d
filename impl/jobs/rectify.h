// Drawing a photographed page flat.
#pragma once

#include <span>

#include "jobs/correction.h"

namespace pixwarp::jobs {

// The corners, clockwise from the top left, go to the result's corner pixels. A side of 0 is estimated.
Drawing rectification(const Image& page, std::span<const Point> corners, Size size);

struct RectifyOptions {
  Size size = {};  // of the result, once it is upright
  bool orient = false;
  double focal_length = 0;  // in millimetres on 35 mm film; 0 if it is unknown
  bool is_damaged = false;  // as the page's file says
};

// Finds the corners, which go to the result's outer corners, and the paper's proportions.
Correction find_rectification(const Image& photograph, const RectifyOptions& options);

void check_asked_size(Size size);

}  // namespace pixwarp::jobs
