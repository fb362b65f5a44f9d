#include "geometry/coefficients.h"

#include <cfloat>

#include "runtime/error.h"

namespace pixwarp {

Coefficients Coefficients::from_array(Family family, const float* values) {
  Coefficients result{family};
  std::copy_n(values, count_for(family), result.c.begin());
  return result;
}

Coefficients Coefficients::rounded_from(const Transform& transform) {
  const auto& m = transform.m;
  std::array exact = {m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7]};
  if (transform.family == Family::bilinear) {
    exact = {m[0], m[1], transform.twist.x, m[2], m[3], m[4], transform.twist.y, m[5]};
  }
  if (std::abs(m[8]) < 1e-12) {
    fail(ErrorKind::degenerate,
         "the transform sends (0, 0) to infinity, which eight coefficients cannot express");
  }
  Coefficients result{std::max(transform.family, Family::affine)};
  for (size_t i = 0; i < exact.size(); ++i) {
    const double value = exact[i] / m[8];
    if (!(std::abs(value) <= FLT_MAX)) fail(ErrorKind::degenerate, "a coefficient is too large for a float");
    result.c[i] = static_cast<float>(value);
  }
  return result;
}

Coefficients invert_affine(const Coefficients& affine) {
  Transform transform;
  transform.family = Family::affine;
  for (size_t i = 0; i < 6; ++i) {
    require_finite(affine.c[i], "a coefficient");
    transform.m[i] = affine.c[i];
  }
  if (std::abs(transform.determinant()) <= FLT_EPSILON * std::abs(transform.m[0] * transform.m[4])) {
    fail(ErrorKind::degenerate, "the transform is singular, so it has no inverse");
  }
  return Coefficients::rounded_from(transform.inverse());
}

}  // namespace pixwarp
