#include "measure/align/bend.h"

#include "geometry/mesh_chain.h"
#include "measure/view/field.h"

namespace pixwarp::measure::align {
namespace {

// In pixels, as are the rest: 1 cm, which follows a feeder's slip.
constexpr double bend_cell = 48;

constexpr SplineGrid::Stiffness paper_stiffness{100, {6, 6}, {1.5, 1.5}, 1};

// That any residual has, since a patch's content need not be at its middle.
constexpr double variance_of_residual = 0.1;

// The miss that counts half, in each round.
constexpr std::array bend_tolerances = {6.0, 2.0, 1.0};

}  // namespace

Bend::Bend(Size plane)
    : area_{{}, {plane.width - 1.0, plane.height - 1.0}},
      grid_(area_, {bend_cell, bend_cell}),
      across_(grid_.size()),
      down_(grid_.size()) {}

// Along one axis, with the other as it is.
std::vector<double> Bend::fitted(std::span<const Residual> residuals, Point axis, double tolerance) const {
  LeastSquares all(grid_.size(), grid_.reach());
  grid_.add_stiffness(all, paper_stiffness);
  for (const Residual& residual : residuals) {
    const Precision precision = residual.precision.doubted(variance_of_residual);
    const Point now = at(residual.place);
    const Point miss = residual.offset - now;
    const double weight = precision.between(axis, axis);
    if (!(weight > 0)) continue;
    const double trust =
        1 / (1 + precision.between(miss, miss) * variance_of_residual / (tolerance * tolerance));
    all.add(grid_.terms_at(residual.place), dot(now, axis) + precision.between(axis, miss) / weight,
            weight * trust * trust);
  }
  return all.solve().value_or(std::vector<double>(grid_.size()));
}

double Bend::fit(std::span<const Residual> residuals) {
  const Bend before = *this;
  for (const double tolerance : bend_tolerances) {
    across_ = fitted(residuals, {1, 0}, tolerance);
    down_ = fitted(residuals, {0, 1}, tolerance);
  }
  std::vector<double> moves{0};
  for (const Residual& residual : residuals)
    moves.push_back(length(at(residual.place) - before.at(residual.place)));
  return quantile(std::move(moves), 0.99);
}

Transform Bend::mesh() const {
  const auto nodes = [](double side) { return static_cast<int>(1.5 * side / bend_cell) + 2; };
  return sampled_mesh(area_, nodes(area_.sides().x), nodes(area_.sides().y),
                      [&](Point place) { return place + at(place); });
}

}  // namespace pixwarp::measure::align
