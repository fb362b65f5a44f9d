// The lines of a scene that could be a page's edges.
#pragma once

#include "geometry/straight.h"
#include "measure/outline/scene.h"

namespace pixwarp::measure::outline {

struct Border {
  Straight line;
  std::vector<Point> bends = {};  // of a folded or curled edge, in order along the line, which is its chord
};

// The most distinct first. Pieces that line up, as on either side of a finger, make one.
std::vector<Border> find_borders(const Scene& scene);

}  // namespace pixwarp::measure::outline
