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

  size_t size() const { return size_; }

  // That the terms add up to the target. Their unknowns must rise, and a negative weight takes an equation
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

// Terms that come in any order, and may have the same unknown.
class TermSum {
 public:
  explicit TermSum(size_t unknowns) : factors_(unknowns) {}

  void add(Term term) { factors_[term.unknown] += term.factor; }

  std::vector<Term> in_order() const;

 private:
  std::vector<double> factors_;
};

// Equations that share one more unknown, which no others have and nobody needs, such as where a line lies.
class EquationGroup {
 public:
  explicit EquationGroup(LeastSquares& all) : all_(all), shared_(all.size()) {}

  void add(std::span<const Term> terms, double own_factor, double target, double weight);

  // Eliminates it. Any of the group's unknowns may then be in one equation.
  void finish();

 private:
  LeastSquares& all_;
  TermSum shared_;
  double weight_ = 0;
  double target_ = 0;
};

}  // namespace pixwarp
