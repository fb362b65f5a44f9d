// Transforms as Leptonica holds and evaluates them: float32, summed in a fixed order.
#pragma once

#include <span>

#include "geometry/transform.h"

namespace pixwarp {

struct FloatPoint {
  float x = 0;
  float y = 0;
};

struct Coefficients {
  Family family = Family::affine;  // never conformal
  std::array<float, 8> c{};

  static constexpr size_t count_for(Family family) { return family <= Family::affine ? 6 : 8; }
  static Coefficients from_array(Family family, const float* values);
  static Coefficients rounded_from(const Transform& transform);

  std::span<const float> values() const { return {c.data(), count_for(family)}; }

  FloatPoint apply(float x, float y) const {
    if (family == Family::bilinear) {
      return {c[0] * x + c[1] * y + c[2] * x * y + c[3], c[4] * x + c[5] * y + c[6] * x * y + c[7]};
    }
    const FloatPoint sum{c[0] * x + c[1] * y + c[2], c[3] * x + c[4] * y + c[5]};
    if (family == Family::affine) return sum;
    const float reciprocal = 1 / (c[6] * x + c[7] * y + 1);
    return {reciprocal * sum.x, reciprocal * sum.y};
  }

  // A coordinate plus one half, to be truncated: a float sum for projective, a double one for the others.
  double plus_half(float coordinate) const {
    return family == Family::projective ? coordinate + 0.5F : coordinate + 0.5;
  }
};

Coefficients invert_affine(const Coefficients& affine);

}  // namespace pixwarp
