#include "measure/align/refinement.h"

#include "geometry/linear_system.h"
#include "measure/view/field.h"

namespace pixwarp::measure::align {
namespace {

constexpr size_t refinement_terms = 8;
constexpr int refinement_rounds = 6;

// In pixels. No patch is surer than this, as the scanner and the interpolation have errors of their own.
constexpr double least_doubt = 0.015;

// Times the median miss: a residual that misses by this counts half.
constexpr double doubtful_miss = 1.5;

// In pixels at the plane's edge. It only holds still what the content leaves free.
constexpr double likely_refinement = 30;

using Terms = std::array<double, refinement_terms>;

// How a point moves with each entry of the matrix.
std::array<Point, refinement_terms> motions_at(Point p) {
  return {{{p.x, 0}, {p.y, 0}, {1, 0}, {0, p.x}, {0, p.y}, {0, 1}, p * -p.x, p * -p.y}};
}

Point miss_of(const Residual& residual, const Terms& terms) {
  Point miss = residual.offset;
  const auto motions = motions_at(residual.place);
  for (size_t i = 0; i < refinement_terms; ++i) miss = miss - motions[i] * terms[i];
  return miss;
}

std::optional<Terms> improved(std::span<const Residual> residuals, const Terms& terms) {
  std::vector<double> squares(residuals.size());
  std::ranges::transform(residuals, squares.begin(), [&](const Residual& residual) {
    const Point miss = miss_of(residual, terms);
    return residual.precision.between(miss, miss) / (residual.precision.xx + residual.precision.yy);
  });
  // Paper that isn't flat misses everywhere, and then all residuals should count alike.
  const double variance = std::max(quantile(squares, 0.5), least_doubt * least_doubt);
  constexpr size_t columns = refinement_terms + 1;
  std::array<double, refinement_terms * columns> system{};
  for (const Residual& residual : residuals) {
    const Precision precision = residual.precision.doubted(variance);
    const Point miss = miss_of(residual, terms);
    const double trust = 1 / (1 + precision.between(miss, miss) / (doubtful_miss * doubtful_miss));
    const auto motions = motions_at(residual.place);
    for (size_t i = 0; i < refinement_terms; ++i) {
      for (size_t k = 0; k < columns; ++k)
        system[i * columns + k] +=
            trust * precision.between(motions[i], k < refinement_terms ? motions[k] : residual.offset);
    }
  }
  for (size_t i = 0; i < refinement_terms; ++i)
    system[i * columns + i] += 1 / (likely_refinement * likely_refinement);
  if (!solve_in_place(system, refinement_terms, 0)) return std::nullopt;
  Terms next{};
  for (size_t i = 0; i < refinement_terms; ++i) next[i] = system[i * columns + refinement_terms];
  return next;
}

}  // namespace

Precision Precision::doubted(double variance) const {
  const double determinant = (xx * yy - xy * xy) * variance;
  const double share = 1 / (1 + (xx + yy + determinant) * variance);
  return {(xx + determinant) * share, xy * share, (yy + determinant) * share};
}

std::optional<Transform> fit_refinement(std::span<const Residual> residuals, Point middle) {
  if (residuals.size() < refinement_terms) return std::nullopt;
  const double unit = 1 / length(middle);
  const Transform centring = compose(translation(middle * -1), scaling(unit, unit));
  std::vector<Residual> centred(residuals.begin(), residuals.end());
  for (Residual& residual : centred) residual.place = centring.apply(residual.place);
  std::optional<Terms> terms = Terms{};
  for (int round = 0; round < refinement_rounds && terms; ++round) terms = improved(centred, *terms);
  if (!terms) return std::nullopt;
  Transform refinement;
  refinement.family = Family::projective;
  for (size_t i = 0; i < refinement_terms; ++i) refinement.m[i] += (*terms)[i] * unit;
  return compose(compose(centring, refinement), centring.inverse());
}

}  // namespace pixwarp::measure::align
