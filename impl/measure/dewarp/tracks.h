// Joining points into smooth tracks that run along x.
#pragma once

#include <vector>

#include "geometry/point.h"

namespace pixwarp::measure::dewarp {

// In pixels.
struct TrackRules {
  double widest_gap;
  double tolerance;      // from where the track's last few points lead
  double steepest;       // the slope at which one may start
  size_t fewest_points;  // at least 5
};

// No point is in two.
std::vector<std::vector<Point>> link_tracks(std::vector<Point> points, const TrackRules& rules);

// With each that starts where another ends joined to it, though it turns there, as the edge of paper does at
// a fold.
std::vector<std::vector<Point>> joined_at_kinks(std::vector<std::vector<Point>> tracks,
                                                const TrackRules& rules);

}  // namespace pixwarp::measure::dewarp
