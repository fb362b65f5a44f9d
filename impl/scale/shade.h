// Reductions from 1 bpp to gray, and Leptonica's rules for reaching any factor from a few whole ones.
#pragma once

#include "image/image.h"

namespace pixwarp::scale {

// The side is 2, 3, 4, 6, 8 or 16.
ImagePtr shaded_by_squares(const Image& source, int side);

// Both take factors between 0 and 1. The first enlarges the bits to suit a whole factor, and so loses none of
// them above 1/8; the second samples them down to twice the result's size.
ImagePtr shaded(const Image& source, float factor);
ImagePtr shaded_quickly(const Image& source, float factor);

}  // namespace pixwarp::scale
