// A mapping gives each destination pixel a source position, in the fixed-point units of its sampler.
// reference.cpp defines each one; locate-inl.h has the vector forms.
#pragma once

#include <algorithm>
#include <variant>

#include "geometry/coefficients.h"
#include "warp/exact_mapping.h"

namespace pixwarp::warp {

// Whole pixels if not interpolated, otherwise sixteenths.
struct CoefficientMapping {
  Coefficients coefficients;
  bool interpolated;
};

// The offset from the centre is truncated to steps of 1 / (the factor in cosine and sine) of a pixel.
struct RotationMapping {
  int centre_x;
  int centre_y;
  float cosine;
  float sine;
  int fraction_bits;  // of the sampler
  int step_bits;      // from steps to the sampler's units
};

// Sixty-fourths.
struct ShearMapping {
  Axis axis;
  int line;
  float tangent;
};

// Each coordinate times its step: rounded whole pixels if not interpolated, otherwise truncated sixteenths.
struct ScaleMapping {
  FloatPoint step;
  bool interpolated;
  int64_t last_u;
  int64_t last_v;

  int64_t column(int x) const { return std::min(scaled(step.x, x), last_u); }
  int64_t row(int y) const { return std::min(scaled(step.y, y), last_v); }

  int64_t scaled(float by, int coordinate) const {
    return static_cast<int64_t>(by * static_cast<float>(coordinate) + (interpolated ? 0 : 0.5));
  }
};

using Mapping = std::variant<CoefficientMapping, RotationMapping, ShearMapping, ScaleMapping, ExactMapping>;

// Neighbouring destination pixels in one row.
struct Run {
  int x;
  int y;
  int count;
};

}  // namespace pixwarp::warp
