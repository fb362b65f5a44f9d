#include "geometry/transform.h"

#include "geometry/mesh_chain.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

std::array<double, 9> adjugate(const std::array<double, 9>& m) {
  return {m[4] * m[8] - m[5] * m[7], m[2] * m[7] - m[1] * m[8], m[1] * m[5] - m[2] * m[4],
          m[5] * m[6] - m[3] * m[8], m[0] * m[8] - m[2] * m[6], m[2] * m[3] - m[0] * m[5],
          m[3] * m[7] - m[4] * m[6], m[1] * m[6] - m[0] * m[7], m[0] * m[4] - m[1] * m[3]};
}

// With p = a x + b y + twist x y + c, crossing out y leaves a quadratic in x whose slope at a root is the
// Jacobian there, so the orientation picks the root.
std::optional<Point> bilinear_preimage(const Transform& t, Point p) {
  const Point a{t.m[0], t.m[3]};
  const Point b{t.m[1], t.m[4]};
  const Point q = p - Point{t.m[2], t.m[5]};
  const double square = cross(a, t.twist);
  const double linear = cross(a, b) - cross(q, t.twist);
  const double constant = -cross(q, b);
  const double root = t.orientation * std::sqrt(linear * linear - 4 * square * constant);
  const double x = linear * root > 0 ? -2 * constant / (linear + root) : (root - linear) / (2 * square);
  const Point along = b + t.twist * x;
  const Point rest = q - a * x;
  const Point found{x, (rest.x * along.x + rest.y * along.y) / (along.x * along.x + along.y * along.y)};
  return is_finite(found) ? std::optional(found) : std::nullopt;
}

Transform matrix_product(const Transform& first, const Transform& second) {
  Transform product;
  product.family = std::max(first.family, second.family);
  for (size_t i = 0; i < 9; ++i) {
    const double* row = &second.m[i - i % 3];
    product.m[i] = row[0] * first.m[i % 3] + row[1] * first.m[3 + i % 3] + row[2] * first.m[6 + i % 3];
  }
  return product;
}

// A mesh bends them, so each is followed at several points to a cell.
Bounds bounds_of_sides(const Transform& mesh, const std::array<Point, 4>& corners) {
  constexpr double most_steps = 4096;
  const double spacing = mesh.inverse().chain->finest_cell() / 8;
  Bounds bounds;
  for (size_t i = 0; i < corners.size(); ++i) {
    const Point side = corners[(i + 1) % corners.size()] - corners[i];
    const int steps = static_cast<int>(std::fmin(8 + length(side) / spacing, most_steps));
    for (int step = 0; step < steps; ++step) {
      const Point landed = mesh.apply(corners[i] + side * (1.0 * step / steps));
      if (!is_finite(landed)) return {};
      bounds.include(landed);
    }
  }
  return bounds;
}

}  // namespace

const char* name_of(Family family) {
  static constexpr std::array names = {"conformal", "affine", "projective", "bilinear", "mesh"};
  return names[static_cast<size_t>(family) - 1];
}

size_t points_needed(Family family) {
  return family == Family::mesh ? 3 : std::min<size_t>(static_cast<size_t>(family) + 1, 4);
}

double Transform::determinant() const {
  const auto cofactors = adjugate(m);
  return m[0] * cofactors[0] + m[1] * cofactors[3] + m[2] * cofactors[6];
}

bool Transform::is_singular() const {
  const auto size = [&](int a, int b, int c) { return std::abs(m[a] * m[b] * m[c]); };
  const double terms =
      size(0, 4, 8) + size(0, 5, 7) + size(1, 3, 8) + size(1, 5, 6) + size(2, 3, 7) + size(2, 4, 6);
  return !(std::abs(determinant()) > 1e-13 * terms);
}

Point Transform::apply(Point p) const {
  if (chain) return chain->apply(p);
  const Point sum =
      Point{m[0] * p.x + m[1] * p.y + m[2], m[3] * p.x + m[4] * p.y + m[5]} + twist * (p.x * p.y);
  const double w = weight(p);
  return {sum.x / w, sum.y / w};
}

std::optional<Point> Transform::preimage(Point p) const {
  if (chain) return chain->preimage(p);
  if (family == Family::bilinear) return bilinear_preimage(*this, p);
  const Point found = inverse().apply(p);
  return is_finite(found) ? std::optional(found) : std::nullopt;
}

Transform Transform::inverse() const {
  if (chain) return transform_of(inverted(*chain));
  if (family == Family::bilinear) {
    fail(ErrorKind::unsupported,
         "the inverse of a bilinear transform is not bilinear; map points back instead");
  }
  if (is_singular())
    fail(ErrorKind::degenerate, "the transform is singular: it flattens the plane onto a line");
  Transform back = *this;
  back.m = adjugate(m);
  const double scale = determinant();
  for (double& entry : back.m) entry = entry / scale + 0.0;  // the sum turns -0 into 0
  if (family != Family::projective) back.m[8] = 1;
  return back;
}

Transform translation(Point offset) {
  Transform t;
  t.m[2] = offset.x;
  t.m[5] = offset.y;
  return t;
}

Transform scaling(double x_factor, double y_factor) {
  Transform t;
  t.family = x_factor == y_factor ? Family::conformal : Family::affine;
  t.m[0] = x_factor;
  t.m[4] = y_factor;
  return t;
}

Transform rotation(Point centre, double radians) {
  Transform turn;
  turn.m = {std::cos(radians), -std::sin(radians), 0, std::sin(radians), std::cos(radians), 0, 0, 0, 1};
  return compose(compose(translation(centre * -1), turn), translation(centre));
}

Transform from_matrix(std::span<const double, 9> matrix) {
  for (const double entry : matrix) require_finite(entry, "an entry of the matrix");
  Transform t;
  std::copy(matrix.begin(), matrix.end(), t.m.begin());
  if (t.is_singular()) fail(ErrorKind::degenerate, "the matrix is singular");
  const bool projective = t.m[6] != 0 || t.m[7] != 0;
  const double scale = projective ? std::copysign(1.0, t.determinant()) : t.m[8];
  for (double& entry : t.m) entry /= scale;
  const bool conformal = t.m[0] == t.m[4] && t.m[1] == -t.m[3];
  const Family flat = conformal ? Family::conformal : Family::affine;
  t.family = projective ? Family::projective : flat;
  return t;
}

Bounds mapped_bounds(const Transform& transform, Point low, Point high) {
  if (transform.chain) return bounds_of_sides(transform, corners_between(low, high));
  Bounds bounds;
  for (const Point corner : corners_between(low, high)) bounds.include(transform.apply(corner));
  return bounds;
}

Transform compose(const Transform& first, const Transform& second) {
  if (first.chain || second.chain) return transform_of(joined(chain_of(first), chain_of(second)));
  Transform product = matrix_product(first, second);
  if (product.family != Family::bilinear) return product;
  const auto& f = first.m;
  const auto& s = second.m;
  if (second.family <= Family::affine) {
    product.twist = {s[0] * first.twist.x + s[1] * first.twist.y,
                     s[3] * first.twist.x + s[4] * first.twist.y};
    product.orientation = std::copysign(1.0, first.orientation * second.determinant());
  } else if (first.family <= Family::affine && f[1] == 0 && f[3] == 0) {
    const std::array spread = {f[0] * f[5], f[4] * f[2], f[2] * f[5]};
    for (size_t i = 0; i < 3; ++i) {
      product.m[i] += second.twist.x * spread[i];
      product.m[3 + i] += second.twist.y * spread[i];
    }
    product.twist = second.twist * (f[0] * f[4]);
    product.orientation = std::copysign(1.0, second.orientation * first.determinant());
  } else {
    fail(ErrorKind::unsupported, "this ", name_of(first.family), " transform followed by a ",
         name_of(second.family), " one is in no family");
  }
  return product;
}

}  // namespace pixwarp
