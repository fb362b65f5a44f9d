#pragma once

#include <span>

#include "geometry/point.h"
#include "image/image.h"

namespace pixwarp {

// The corners, clockwise from the top left, go to the result's corner pixels. A side of 0 is estimated.
ImagePtr rectify(const Image& source, std::span<const Point> corners, Size size);

}  // namespace pixwarp
