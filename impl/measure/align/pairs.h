// Points of a scan with their partners on a form, of which a few may be wrong.
#pragma once

#include <vector>

#include "geometry/solve.h"

namespace pixwarp::measure::align {

struct Pairs {
  std::vector<Point> from;
  std::vector<Point> to;

  size_t size() const { return from.size(); }
  void add(Point source, Point target) {
    from.push_back(source);
    to.push_back(target);
  }
};

// How points lie about their mean.
struct Spread {
  Point mean;
  Point direction;   // in which they reach furthest
  Point deviations;  // along that, and across it

  // There must be a point.
  explicit Spread(std::span<const Point> points);
};

// Least squares, again and again without the pairs that miss by far more than most do, which it removes. A
// miss within `slack` is always allowed. Nothing if they determine no transform that doesn't mirror.
std::optional<Transform> fit_trimming(Family family, Pairs& pairs, double slack);

}  // namespace pixwarp::measure::align
