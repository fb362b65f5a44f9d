// Linear interpolation by 2 or 4, truncated. Every pixel has the same few weights, so none is located.
#pragma once

#include "image/image.h"

namespace pixwarp::scale {

// Of 8 or 32 bpp, with no regard to alpha. The result's size gives the factor. Gray may go straight to a 1
// bpp result, as to_binary would take it on with this threshold.
void enlarge(Image& result, const Image& source, int threshold = 0);

}  // namespace pixwarp::scale
