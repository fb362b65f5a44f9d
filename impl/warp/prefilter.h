// The quick way to shrink by about a whole factor. The mean of a grid of samples that lie a pixel apart is
// one sample of the source's running means, so those are taken first, a tile at a time, and sampled once.
#pragma once

#include "warp/sampler.h"

namespace pixwarp::warp {

// Of a map to the source: 2, 3 or 4 if it is affine and shrinks by about that both ways, and otherwise 0.
int whole_factor_of(const Transform& back);

// It allocates as it goes. False, with nothing drawn, unless the map has such a factor, and the
// source is gray or colour with no alpha.
bool shrink_by_prefilter(Image& result, const ExactMapping& mapping, const Sampler& sampler);

}  // namespace pixwarp::warp
