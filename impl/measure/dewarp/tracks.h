// Joining points into smooth tracks that run along x.
#pragma once

#include <vector>

#include "geometry/point.h"

namespace pixwarp::measure::dewarp {

// In pixels.
struct TrackRules {
  double widest_gap;
  double tolerance;  // from where the track's last few points lead
  double steepest;   // the slope at which one may start
  size_t fewest_points;
};

// No point is in two.
std::vector<std::vector<Point>> link_tracks(std::vector<Point> points, const TrackRules& rules);

}  // namespace pixwarp::measure::dewarp
