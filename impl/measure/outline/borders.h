// The straight lines of a scene that could be a page's edges.
#pragma once

#include "geometry/straight.h"
#include "measure/outline/scene.h"

namespace pixwarp::measure::outline {

// The most distinct first. Pieces that line up, as on either side of a finger, make one.
std::vector<Straight> find_borders(const Scene& scene);

}  // namespace pixwarp::measure::outline
