#pragma once

#include <optional>
#include <span>

#include "geometry/transform.h"

namespace pixwarp {

struct PointPairs {
  std::span<const Point> from;
  std::span<const Point> to;
};

// The transform that takes each `from` point exactly to its `to` point. Refuses a wrong count, and
// non-finite, repeated or collinear points. Neither this nor the next is for a mesh.
Transform solve(Family family, PointPairs pairs);

// The linear least-squares solution for any number of finite pairs, unless they don't determine one.
std::optional<Transform> solve_least_squares(Family family, PointPairs pairs);

void check_finite(PointPairs pairs);

}  // namespace pixwarp
