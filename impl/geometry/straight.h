// Straight lines without ends, and the shapes that four of them enclose.
#pragma once

#include "geometry/transform.h"

namespace pixwarp {

struct Straight {
  Point origin;
  Point direction{1, 0};  // of length 1

  static Straight through(Point from, Point to) { return {from, (to - from) * (1 / length(to - from))}; }

  // To the right, which is inward for the sides of a shape that is walked clockwise.
  Point normal() const { return {-direction.y, direction.x}; }

  // From the nearer of level and plumb, in radians if it is small.
  double slant() const { return std::abs(direction.x * direction.y); }

  Point at(double along, double aside = 0) const { return origin + direction * along + normal() * aside; }
  double along(Point p) const { return dot(p - origin, direction); }
  double aside(Point p) const { return cross(direction, p - origin); }

  // Not finite if the two are parallel.
  Point crossing(const Straight& other) const {
    return at(cross(other.origin - origin, other.direction) / cross(direction, other.direction));
  }
};

// The line through a point and the crossing of two opposite sides, which may be parallel. It runs as the
// first.
inline Straight concurrent_with(const Straight& side, const Straight& opposite, Point p) {
  return Straight::through(p, p + side.direction * opposite.aside(p) - opposite.direction * side.aside(p));
}

// Gathers points, and gives the line with the least sum of their squared distances.
class StraightFit {
 public:
  void add(Point p);
  void add(const StraightFit& other);

  // There must be two different points.
  Straight line() const;

 private:
  double count_ = 0;
  Point sum_;
  Point squares_;
  double products_ = 0;
};

// Clockwise.
using Quad = std::array<Point, 4>;

inline Straight side_of(const Quad& quad, size_t index) {
  return Straight::through(quad[index], quad[(index + 1) % 4]);
}

inline double length_of(const Quad& quad, size_t side) { return length(quad[(side + 1) % 4] - quad[side]); }

// The side that, with its opposite, runs most nearly that way.
inline size_t side_along(const Quad& quad, Point direction) {
  return std::ranges::max(std::array<size_t, 4>{0, 1, 2, 3}, {}, [&](size_t i) {
    return dot(side_of(quad, i).direction - side_of(quad, (i + 2) % 4).direction, direction);
  });
}

// With one side moved to a line, along the two that meet it.
inline Quad with_side(Quad quad, size_t index, const Straight& line) {
  const auto [before, after] = std::pair(side_of(quad, (index + 3) % 4), side_of(quad, (index + 1) % 4));
  quad[index] = line.crossing(before);
  quad[(index + 1) % 4] = line.crossing(after);
  return quad;
}

inline double area_of(const Quad& quad) { return cross(quad[2] - quad[0], quad[3] - quad[1]) / 2; }

inline Quad mapped(const Transform& transform, Quad quad) {
  for (Point& corner : quad) corner = transform.apply(corner);
  return quad;
}

// False too if it goes anticlockwise, or a corner is not finite.
bool is_convex(const Quad& quad);

// All that is more than a margin outside a convex shape.
class Surround {
 public:
  Surround(const Quad& quad, double margin)
      : sides_{side_of(quad, 0), side_of(quad, 1), side_of(quad, 2), side_of(quad, 3)}, margin_(margin) {}

  bool holds(Point p) const {
    return std::ranges::any_of(sides_, [&](const Straight& side) { return side.aside(p) < -margin_; });
  }

 private:
  std::array<Straight, 4> sides_;
  double margin_;
};

// The outer corners of an image's pixels.
inline Quad frame_of(double width, double height) {
  return corners_between({-0.5, -0.5}, {width - 0.5, height - 0.5});
}

}  // namespace pixwarp
