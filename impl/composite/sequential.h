#pragma once

#include "geometry/transform.h"
#include "image/image.h"

namespace pixwarp::composite {

// An affine warp, from source to destination, made of shears, one scaling and a translation.
// The result has the source's size, and the depth that the interpolating warps would give.
ImagePtr warp_sequentially(const Image& source, const Transform& forward);

}  // namespace pixwarp::composite
