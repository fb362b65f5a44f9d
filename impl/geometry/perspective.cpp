#include "geometry/perspective.h"

namespace pixwarp {
namespace {

// In diagonals of the image: 26 mm on 35 mm film, as most phones have.
constexpr double usual_focal_length = 0.61;

// How far real values stray: the focal length as a logarithm, and the cosine from curl and crooked cutting.
constexpr double focal_spread = 0.25;
constexpr double slant_spread = 0.002;

// The focal lengths that are tried: from a third of the usual one to four times it.
constexpr double focal_step = 1.01;
constexpr int shortest_focal = -100;
constexpr int longest_focal = 140;

}  // namespace

Perspective perspective_of(const Quad& outline, Point image) {
  Quad seen;
  for (size_t i = 0; i < 4; ++i)
    seen[i] = (outline[i] - (image - Point{1, 1}) * 0.5) * (1 / (usual_focal_length * length(image)));
  // On paper the diagonals halve each other. So where they cross in the image gives each corner's distance,
  // as a share of the middle's.
  const Point middle = Straight::through(seen[0], seen[2]).crossing(Straight::through(seen[1], seen[3]));
  const auto depth = [&](size_t i) {
    return 2 * length(seen[(i + 2) % 4] - middle) / length(seen[(i + 2) % 4] - seen[i]);
  };
  const Point across = seen[1] * depth(1) - seen[0] * depth(0);
  const Point down = seen[3] * depth(3) - seen[0] * depth(0);
  Perspective best;
  double least_cost = HUGE_VAL;
  double focal = std::pow(focal_step, shortest_focal);
  for (int step = shortest_focal; step <= longest_focal; ++step, focal *= focal_step) {
    const Point away = Point{depth(1) - depth(0), depth(3) - depth(0)} * focal;
    const Point sides{length({length(across), away.x}), length({length(down), away.y})};
    const double slant = (dot(across, down) + away.x * away.y) / (sides.x * sides.y);
    const double cost = length({slant / slant_spread, step * (focal_step - 1) / focal_spread});
    if (cost < least_cost) {
      least_cost = cost;
      best = {sides.x / sides.y, std::abs(slant)};
    }
  }
  return best;
}

}  // namespace pixwarp
