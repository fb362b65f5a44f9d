// Source positions along part of a row, in 1024ths of a pixel, as the kernels of the general warp take them.
#pragma once

#include "geometry/point.h"

namespace pixwarp::warp {

inline constexpr int fine_bits = 10;

// Pixel i is at base + start + (step + bend * t) * t, where t = i / (1 + curve * i). That is exact for a
// projective map, and close for any other. The integer base keeps the floats small enough to be exact to a
// fraction of a unit.
struct Segment {
  struct Coordinate {
    int32_t base;
    float start, step, bend;
  };

  Coordinate u, v;
  float curve;
};

// A Segment in pixels and doubles.
struct Path {
  Point start, step, bend;
  double curve = 0;

  // The parabola through the start, the middle and the end of that many pixels.
  static Path through(const std::array<Point, 3>& points, int count) {
    const Point whole = points[2] - points[0];
    const Point bend = whole * 2 - (points[1] - points[0]) * 4;
    const double share = 1.0 / count;
    return {points[0], (whole - bend) * share, bend * (share * share)};
  }

  // Of a parabola.
  Point at(double along) const { return start + (step + bend * along) * along; }

  bool suits_floats(int count) const {
    const auto size = [](Point p) { return std::abs(p.x) + std::abs(p.y); };
    return size(step) + size(bend) * count < 8 && size(start) < 2'000'000;
  }
};

// Adding half a pixel lets whole-pixel positions be rounded by a shift.
inline double to_units(double coordinate, bool whole_pixels) {
  return (coordinate + (whole_pixels ? 0.5 : 0)) * (1 << fine_bits);
}

}  // namespace pixwarp::warp
