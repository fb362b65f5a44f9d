// Forward affine maps in float32, rounded as Leptonica's are, and their use on points and boxes.
#pragma once

#include <span>
#include <vector>

#include "geometry/arrays.h"
#include "geometry/coefficients.h"

namespace pixwarp {

// A 3x3 matrix, row by row, that acts about a centre.
struct Motion {
  std::array<float, 9> m;
  FloatPoint centre = {};

  static Motion from_matrix(const float* first_six);
  static Motion translation(float dx, float dy);
  static Motion scaling(float x_factor, float y_factor);
  static Motion rotation(FloatPoint centre, float angle);

  // The same map with the centre folded in.
  std::array<float, 9> matrix() const;

  FloatPoint apply(float x, float y) const;
};

Owned<PointArray> moved(const PointArray& points, const Motion& motion);
Owned<BoxArray> moved(const BoxArray& boxes, const Motion& motion);

// A square matrix of side `size` times a matrix of `size` rows.
std::vector<float> product(const float* square, std::span<const float> right, size_t size);

}  // namespace pixwarp
