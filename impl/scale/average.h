// Reductions that average rectangles of source pixels. All take 8 or 32 bpp, and fill an image of any
// smaller size.
#pragma once

#include "geometry/coefficients.h"
#include "image/image.h"

namespace pixwarp::scale {

// Each pixel is the mean of the area that it covers, measured in sixteenths.
void average_areas(Image& result, const Image& source);

// Squares of whole pixels, cut to the source's size and kept within it.
struct Squares {
  int side;
  FloatPoint step;  // from one to the next
  bool rounded = false;
};

void average_squares(Image& result, const Image& source, Squares squares);

}  // namespace pixwarp::scale
