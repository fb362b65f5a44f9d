// Linear interpolation by 2 or 4, truncated. Every pixel has the same few weights, so none is located.
#pragma once

#include "image/image.h"

namespace pixwarp {

// Of 8 or 32 bpp, with no regard to alpha. The result's size gives the factor.
void enlarge(Image& result, const Image& source);

// From gray to 1 bpp, as to_binary would go on, but with no large gray image between.
void enlarge_to_binary(Image& result, const Image& source, int threshold);

}  // namespace pixwarp
