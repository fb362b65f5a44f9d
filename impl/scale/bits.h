// Reductions of 1 bpp by whole factors. The result is at most the source's size over the factor.
#pragma once

#include "image/image.h"

namespace pixwarp::scale {

// How many of a square's four pixels must be set; or only its top left one counts.
enum class Rank { top_left, one, two, three, four };

void halve_bits(Image& result, const Image& source, Rank rank);

// Each gray pixel is as dark as its square is full. The side is 2, 3, 4, 6, 8 or 16.
void shade_squares(Image& result, const Image& source, int side);

}  // namespace pixwarp::scale
