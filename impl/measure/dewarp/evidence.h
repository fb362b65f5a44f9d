// What is seen on a page and known of the flat paper: that curves are straight, and lines evenly spaced.
#pragma once

#include <functional>
#include <vector>

#include "geometry/transform.h"

namespace pixwarp::measure::dewarp {

struct Curve {
  enum class Kind { text, margin, edge };  // an edge is a rule's, a picture's or the paper's

  Kind kind;
  Axis axis;  // on the paper, where the text is horizontal
  std::vector<Point> points;
  double error;       // of each point, in pixels
  double height = 0;  // of its text

  // Points that enclose its text.
  std::array<Point, 4> extremes() const {
    const Point reach{2 * height, 2 * height};
    return {points.front() - reach, points.front() + reach, points.back() - reach, points.back() + reach};
  }
};

using CurveFilter = std::function<bool(const Curve&)>;

// Points on lines of text. The first two are as far apart as the last two.
using Spacing = std::array<Point, 4>;

struct Evidence {
  std::vector<Curve> curves;
  std::vector<Spacing> spacings;

  void move(const Transform& transform) {
    for (Curve& curve : curves) {
      for (Point& point : curve.points) point = transform.apply(point);
    }
    for (Spacing& spacing : spacings) {
      for (Point& point : spacing) point = transform.apply(point);
    }
  }

  // To about that many points of text, by leaving out whole lines.
  Evidence thinned_to(size_t most) const {
    const size_t stride = points_of(Curve::Kind::text) / most + 1;
    Evidence thin = *this;
    size_t count = 0;
    std::erase_if(thin.curves, [&](const Curve& curve) {
      return curve.kind == Curve::Kind::text && count++ % stride != 0;
    });
    std::erase_if(thin.spacings, [&](const Spacing&) { return count++ % stride != 0; });
    return thin;
  }

  Evidence without_edges() const {
    Evidence foreground = *this;
    std::erase_if(foreground.curves, [](const Curve& curve) { return curve.kind == Curve::Kind::edge; });
    return foreground;
  }

  size_t points_of(Curve::Kind kind) const {
    size_t count = 0;
    for (const Curve& curve : curves) count += curve.kind == kind ? curve.points.size() : 0;
    return count;
  }
};

// A step at right angles to a curve that runs that way.
inline Point across(Axis axis) { return axis == Axis::horizontal ? Point{0, 1} : Point{1, 0}; }

inline Point transposed(Point p) { return {p.y, p.x}; }

// How much a miss of that many standard deviations counts, by Cauchy's loss.
inline double trust_in(double miss) { return 1 / (1 + miss * miss); }

}  // namespace pixwarp::measure::dewarp
