#pragma once

#include "image/image.h"

namespace pixwarp::scale {

// The numbers are public.
enum class Extreme { least = 1, greatest, range };

// Each gray pixel is that of a cell of the source. The cells tile it from the top left, and all fit.
void keep_extremes(Image& result, const Image& source, Size cell, Extreme which);

}  // namespace pixwarp::scale
