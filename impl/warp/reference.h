// The definition of every warp, a pixel at a time. The kernels must give exactly these values.
#pragma once

#include "warp/mapping.h"
#include "warp/sampler.h"

namespace pixwarp::reference {

// A source point in sixteenths, as Leptonica interpolates it.
Position in_sixteenths(FloatPoint point);

Word sample(const Sampler& sampler, Position position);

// One value for each pixel of the run.
void render_run(const Mapping& mapping, const Sampler& sampler, Run run, Word* values);

void pack_values(const Word* values, int count, int depth, Word* words);

}  // namespace pixwarp::reference
