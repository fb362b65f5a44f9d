#pragma once

#include <span>

#include "jobs/drawing.h"

namespace pixwarp {

// The corners, clockwise from the top left, go to the result's corner pixels. A side of 0 is estimated.
Drawing rectification(Size page, int depth, std::span<const Point> corners, Size size);

}  // namespace pixwarp
