// Drawing for the general warp. Where the image shrinks, a result pixel is the mean of a grid of samples, as
// many as it covers source pixels.
#pragma once

#include "warp/engine.h"

namespace pixwarp::warp {

// With `keep_outside`, pixels that show no part of the source keep the values they have.
void render_general(Image& result, const ExactMapping& mapping, const Sampler& sampler, bool keep_outside);

}  // namespace pixwarp::warp
