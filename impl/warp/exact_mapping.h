// The mapping of the general warp: positions from a double-precision transform, in 1024ths of a pixel.
#pragma once

#include "geometry/transform.h"
#include "warp/lattice.h"

namespace pixwarp::warp {

struct Position {
  int64_t u;
  int64_t v;
};

// The position of a pixel that has no source at all, and so takes the fill whatever the edge rule.
inline constexpr int32_t nowhere = INT32_MIN;

struct ExactMapping {
  Transform transform;  // bilinear: from source to destination; otherwise the reverse
  Point origin;         // where destination pixel (0, 0) is
  Point pitch{1, 1};    // between destination pixels
  bool whole_pixels = false;
  const Lattice* lattice = nullptr;  // which a mesh has
  bool is_on_lattice = false;        // until the origin or the pitch changes

  // Nothing beyond a horizon or a fold.
  std::optional<Point> source_point(double x, double y) const;

  int segment_length() const {
    return lattice != nullptr ? lattice->cell_side() : transform.is_matrix() ? 512 : 64;
  }

  // Nothing where floats would not do: then each pixel is located by position_at.
  std::optional<Segment> segment_at(int first_x, int y) const {
    const Lattice::Cell* cell = is_on_lattice ? lattice->cell_at(first_x, y) : nullptr;
    return cell != nullptr ? cell->row(y & (lattice->cell_side() - 1)) : fitted_segment(first_x, y);
  }

  Position position_at(int x, int y, int64_t limit) const;

  // The same without the lattice.
  std::optional<Segment> fitted_segment(int first_x, int y) const;
};

}  // namespace pixwarp::warp
