// A page's outline in a scene, and what each side is.
#pragma once

#include "geometry/straight.h"
#include "measure/outline/scene.h"

namespace pixwarp::measure::outline {

inline constexpr std::array<size_t, 4> all_sides{0, 1, 2, 3};

struct Leaf {
  enum class Side { edge, gutter, cut };

  Quad corners;
  std::array<Side, 4> sides{};  // the one that starts at each corner

  ptrdiff_t cut_count() const { return std::ranges::count(sides, Side::cut); }
};

// Points along a side, at a depth within it.
inline std::vector<Point> stations_along(const Quad& quad, size_t side, double depth) {
  constexpr int count = 24;
  const Straight line = side_of(quad, side);
  std::vector<Point> points;
  for (int station = 1; station < count; ++station)
    points.push_back(line.at(length_of(quad, side) * station / count, depth));
  return points;
}

inline Leaf whole_of(const Scene& scene) {
  using enum Leaf::Side;
  return {frame_of(scene.paper.width, scene.paper.height), {cut, cut, cut, cut}};
}

}  // namespace pixwarp::measure::outline
