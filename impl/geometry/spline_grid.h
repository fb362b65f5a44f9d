// The unknowns of a smooth function over an area: the coefficients of a bicubic B-spline.
#pragma once

#include "geometry/least_squares.h"
#include "geometry/point.h"

namespace pixwarp {

class SplineGrid {
 public:
  // In cells of about that size. The area's edge goes on for ever.
  SplineGrid(const Bounds& area, Point cell);

  int size() const { return (columns_ + 3) * (rows_ + 3); }

  // The furthest apart that the unknowns of a place are.
  int reach() const { return 3 * (columns_ + 3) + 3; }

  std::array<Term, 16> terms_at(Point p) const;
  double value_at(Point p, std::span<const double> coefficients) const;

  // What is likely of the function, whatever the cells' size: the standard deviations of its values, and of
  // their differences at a stride.
  struct Stiffness {
    static constexpr double stride = 100;

    double size;
    Point slope;  // across and down, as is the next
    Point bend;
    double twist;
  };

  void add_stiffness(LeastSquares& equations, const Stiffness& likely) const;

 private:
  Bounds area_;
  int columns_;
  int rows_;
};

}  // namespace pixwarp
