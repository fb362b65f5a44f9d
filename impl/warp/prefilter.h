// The quick way to shrink by about a whole factor. The mean of a grid of samples that lie a pixel apart is
// one sample of the source's running means, so those are taken first, a tile at a time, and sampled once.
#pragma once

#include "warp/sampler.h"

namespace pixwarp::warp {

// False, with nothing drawn, unless the map is affine and shrinks by about 2, 3 or 4 both ways, and the
// source is gray or colour with no alpha.
bool shrink_by_prefilter(Image& result, const ExactMapping& mapping, const Sampler& sampler);

}  // namespace pixwarp::warp
