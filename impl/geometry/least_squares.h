// Linear least squares in many unknowns, of which each equation has a few.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace pixwarp {

struct Term {
  int unknown;
  double factor;
};

class LeastSquares {
 public:
  // No equation may have unknowns that are further apart than the reach.
  LeastSquares(int unknowns, int reach);
  explicit LeastSquares(int unknowns) : LeastSquares(unknowns, unknowns) {}

  // That the terms add up to the target. An unknown may occur twice, and a negative weight takes an equation
  // away.
  void add(std::span<const Term> terms, double target, double weight);

  // Nothing if the equations don't determine it.
  std::optional<std::vector<double>> solve() const;

 private:
  // Where a row's column 0 would be. Only the band up to the diagonal is stored.
  size_t row_at(size_t row) const { return (row + 1) * reach_; }

  size_t size_;
  size_t reach_;
  std::vector<double> products_;
  std::vector<double> targets_;
};

}  // namespace pixwarp
