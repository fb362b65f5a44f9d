#pragma once

#include <vector>

namespace pixwarp::raster {

// Neighbouring rows or columns [first, end) that a shear moves by the same number of pixels.
struct Band {
  int first;
  int end;
  int shift;
};

// The tangent of a shear angle, after reducing it modulo pi and keeping it 0.04 away from a right angle.
float shear_tangent(float radians);

// The bands that cover [0, count) in a shear about `line`. With a positive tangent, the bands past the
// line have positive shifts. Shifts beyond `reach`, which move everything out, are cut to it.
std::vector<Band> shear_bands(int count, int line, float tangent, int reach);

// The bands that move each index by the whole number nearest to tangent * (index - line).
std::vector<Band> nearest_bands(int count, double line, double tangent);

}  // namespace pixwarp::raster
