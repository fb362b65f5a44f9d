// Maps of the plane, in double precision.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "geometry/point.h"

namespace pixwarp {

// From narrowest to widest, except that bilinear contains only the first two. The numbers are public.
enum class Family { conformal = 1, affine = 2, projective = 3, bilinear = 4, mesh = 5 };

struct MeshChain;

const char* name_of(Family family);

// How many point pairs determine a member of the family.
size_t points_needed(Family family);

struct Transform {
  Family family = Family::conformal;

  // A row-major 3x3 matrix on columns (x, y, 1), signed so that the third coordinate is positive on the
  // visible side of the horizon.
  std::array<double, 9> m = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  // Bilinear only: what x*y adds.
  Point twist;

  // Bilinear only: the map folds the plane over, and this is the Jacobian's sign on the side in use.
  double orientation = 1;

  // A mesh only, whose matrix is then the identity.
  std::shared_ptr<const MeshChain> chain;

  // Whether it keeps straight lines straight, so that the corners of a shape stand for all of it.
  bool is_matrix() const { return family <= Family::projective; }

  double weight(Point p) const { return m[6] * p.x + m[7] * p.y + m[8]; }
  double determinant() const;

  // Whether the determinant is lost in the rounding of the products that make it up.
  bool is_singular() const;

  // Not finite on the horizon, or for a mesh beyond it.
  Point apply(Point p) const;

  // The point that is mapped to p, if there is one.
  std::optional<Point> preimage(Point p) const;

  Transform inverse() const;
};

Transform translation(Point offset);
Transform scaling(double x_factor, double y_factor);
Transform rotation(Point centre, double radians);

// In the narrowest family that holds it. The side of its horizon that it doesn't mirror is taken to be in
// view.
Transform from_matrix(std::span<const double, 9> matrix);

// Bounds the image of the rectangle between two corners, which no horizon may cross. For a mesh it is not
// finite if one does.
Bounds mapped_bounds(const Transform& transform, Point low, Point high);

// `first`, then `second`. A bilinear transform composes only with an affine one that follows it, or with a
// scaling and translation that precedes it.
Transform compose(const Transform& first, const Transform& second);

}  // namespace pixwarp
