// Scaling by sampling. Every row of the result takes the same columns, and neighbouring rows often the same
// row.
#pragma once

#include "image/image.h"
#include "warp/mapping.h"

namespace pixwarp::scale {

// Gives what the warp engine would.
void pick_pixels(Image& result, const Image& source, const warp::ScaleMapping& mapping);

// Each pixel becomes a block; the result's sides are multiples of the source's.
void repeat_pixels(Image& result, const Image& source);

}  // namespace pixwarp::scale
