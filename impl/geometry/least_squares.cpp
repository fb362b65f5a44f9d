#include "geometry/least_squares.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pixwarp {

LeastSquares::LeastSquares(int unknowns, int reach)
    : size_(unknowns), reach_(reach), products_(size_ * (reach_ + 1)), targets_(size_) {}

void LeastSquares::add(std::span<const Term> terms, double target, double weight) {
  for (size_t i = 0; i < terms.size(); ++i) {
    const double weighted = terms[i].factor * weight;
    double* row = &products_[row_at(terms[i].unknown)];
    targets_[terms[i].unknown] += weighted * target;
    for (const Term& other : terms.first(i + 1)) row[other.unknown] += weighted * other.factor;
  }
}

// By Cholesky's factors, whose rows start with as many zeros as the products' do.
std::optional<std::vector<double>> LeastSquares::solve() const {
  std::vector<double> factors = products_;
  std::vector<double> solution = targets_;
  std::vector<size_t> starts(size_);
  for (size_t i = 0; i < size_; ++i) {
    double* row = &factors[row_at(i)];
    starts[i] =
        std::find_if(row + i - std::min(i, reach_), row + i, [](double entry) { return entry != 0; }) - row;
    for (size_t k = starts[i]; k <= i; ++k) {
      const double* other = &factors[row_at(k)];
      const size_t start = std::max(starts[i], starts[k]);
      const double rest = row[k] - std::inner_product(row + start, row + k, other + start, 0.0);
      if (k == i && !(rest > 0)) return std::nullopt;
      row[k] = k == i ? std::sqrt(rest) : rest / other[k];
    }
    solution[i] =
        (solution[i] - std::inner_product(row + starts[i], row + i, &solution[starts[i]], 0.0)) / row[i];
  }
  for (size_t i = size_; i-- > 0;) {
    const double* row = &factors[row_at(i)];
    solution[i] /= row[i];
    if (!std::isfinite(solution[i])) return std::nullopt;
    for (size_t k = starts[i]; k < i; ++k) solution[k] -= row[k] * solution[i];
  }
  return solution;
}

std::vector<Term> TermSum::in_order() const {
  std::vector<Term> terms;
  terms.reserve(factors_.size());
  for (int i = 0; i < std::ssize(factors_); ++i) {
    if (factors_[i] != 0) terms.push_back({i, factors_[i]});
  }
  return terms;
}

void EquationGroup::add(std::span<const Term> terms, double own_factor, double target, double weight) {
  all_.add(terms, target, weight);
  for (const auto& [unknown, factor] : terms) shared_.add({unknown, weight * own_factor * factor});
  weight_ += weight * own_factor * own_factor;
  target_ += weight * own_factor * target;
}

void EquationGroup::finish() {
  if (weight_ > 0) all_.add(shared_.in_order(), target_, -1 / weight_);
}

}  // namespace pixwarp
