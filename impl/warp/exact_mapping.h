// The mapping of the general warp: positions from a double-precision transform, in 1024ths of a pixel.
#pragma once

#include "geometry/transform.h"

namespace pixwarp::warp {

inline constexpr int fine_bits = 10;

struct Position {
  int64_t u;
  int64_t v;
};

// The position of a pixel that has no source at all, and so takes the fill whatever the edge rule.
inline constexpr int32_t nowhere = INT32_MIN;

// Part of a row: pixel i is at base + start + (step + bend * t) * t, where t = i / (1 + curve * i). That is
// exact for a projective map, and close for a bilinear one. The integer base keeps the floats small enough to
// be exact to a fraction of a unit.
struct Segment {
  struct Coordinate {
    int32_t base;
    float start, step, bend;
  };

  Coordinate u, v;
  float curve;
};

struct ExactMapping {
  Transform transform;  // bilinear: from source to destination; otherwise the reverse
  Point origin;         // where destination pixel (0, 0) is
  Point pitch{1, 1};    // between destination pixels
  bool whole_pixels = false;

  // Nothing beyond a horizon or a fold.
  std::optional<Point> source_point(double x, double y) const;

  int segment_length() const { return transform.family == Family::bilinear ? 64 : 512; }

  // Nothing where floats would not do: then each pixel is located by position_at.
  std::optional<Segment> segment_at(int first_x, int y) const;
  Position position_at(int x, int y, int64_t limit) const;
};

}  // namespace pixwarp::warp
