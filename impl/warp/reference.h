// The definition of every warp, a pixel at a time. The kernels must give exactly these values.
#pragma once

#include "warp/mapping.h"
#include "warp/sampler.h"

namespace pixwarp::warp::reference {

// A source point in sixteenths, as Leptonica interpolates it.
Position in_sixteenths(FloatPoint point);

// For an exact mapping, this may be a unit or two from the position that is drawn.
Position position_of(const Mapping& mapping, int x, int y);

Word sample(const Sampler& sampler, Position position);

void draw_run(const Mapping& mapping, const Sampler& sampler, Run run, Word* row);

void threshold(Word* row, int count);

}  // namespace pixwarp::warp::reference
