// The mapping of the general warp: positions from a double-precision transform, in 1024ths of a pixel.
#pragma once

#include "geometry/transform.h"

namespace pixwarp {

inline constexpr int fine_bits = 10;

struct Position {
  int64_t u;
  int64_t v;
};

// The position of a pixel that has no source at all, and so takes the fill whatever the edge rule.
inline constexpr int32_t nowhere = INT32_MIN;

// Along a row, a projective map is base + start + step * i / (1 + curve * i). Anchored every `length`
// pixels, that keeps the floats small enough to be exact to a fraction of a unit.
struct Segment {
  static constexpr int length = 512;

  int32_t base_u, base_v;
  float start_u, start_v;
  float step_u, step_v;
  float curve;
};

struct ExactMapping {
  Transform transform;  // bilinear: from source to destination; otherwise the reverse
  Point origin;         // where destination pixel (0, 0) is
  Point pitch{1, 1};    // between destination pixels
  bool whole_pixels = false;

  // Nothing beyond a horizon or a fold.
  std::optional<Point> source_point(double x, double y) const;

  // Nothing where floats would not do: then each pixel is located by position_at.
  std::optional<Segment> segment_at(int first_x, int y) const;
  Position position_at(int x, int y, int64_t limit) const;
};

}  // namespace pixwarp
