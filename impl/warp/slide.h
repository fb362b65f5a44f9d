// Sampling 1 bpp at a scanner's angles. There a word of the result is a few shifted pieces of neighbouring
// source rows, so it is put together from those rather than pixel by pixel.
#pragma once

#include "warp/simd/kernels.h"

namespace pixwarp::warp {

// False, with nothing drawn, unless it is a nearest warp on to a fill, whose rows are lines close to the
// source's.
bool slide_bits(Image& result, const Mapping& mapping, const Sampler& sampler);

}  // namespace pixwarp::warp
