#include "measure/align/bend.h"

#include "geometry/mesh_chain.h"
#include "measure/view/field.h"

namespace pixwarp::measure::align {
namespace {

// In pixels, as are the rest: 1 cm, which follows a feeder's slip.
constexpr double bend_cell = 48;

constexpr SplineGrid::Stiffness paper_stiffness{100, {6, 6}, {1.5, 1.5}, 1};

// That any stray has, since a patch's print need not be at its middle.
constexpr double variance_of_stray = 0.1;

// The miss that counts half, in each round.
constexpr std::array bend_tolerances = {6.0, 2.0, 1.0};

}  // namespace

Bend::Bend(Size plane)
    : area_{{}, {plane.width - 1.0, plane.height - 1.0}},
      grid_(area_, {bend_cell, bend_cell}),
      across_(grid_.size()),
      down_(grid_.size()) {}

// Along one axis, with the other as it is.
std::vector<double> Bend::fitted(std::span<const Stray> strays, Point axis, double tolerance) const {
  LeastSquares all(grid_.size(), grid_.reach());
  grid_.add_stiffness(all, paper_stiffness);
  for (const Stray& stray : strays) {
    const Sureness sureness = stray.sureness.doubted(variance_of_stray);
    const Point now = at(stray.place);
    const Point miss = stray.offset - now;
    const double weight = sureness.between(axis, axis);
    if (!(weight > 0)) continue;
    const double trust = 1 / (1 + sureness.between(miss, miss) * variance_of_stray / (tolerance * tolerance));
    all.add(grid_.terms_at(stray.place), dot(now, axis) + sureness.between(axis, miss) / weight,
            weight * trust * trust);
  }
  return all.solve().value_or(std::vector<double>(grid_.size()));
}

double Bend::fit(std::span<const Stray> strays) {
  const Bend before = *this;
  for (const double tolerance : bend_tolerances) {
    across_ = fitted(strays, {1, 0}, tolerance);
    down_ = fitted(strays, {0, 1}, tolerance);
  }
  std::vector<double> moves{0};
  for (const Stray& stray : strays) moves.push_back(length(at(stray.place) - before.at(stray.place)));
  return quantile(std::move(moves), 0.99);
}

Transform Bend::mesh() const {
  const auto nodes = [](double side) { return static_cast<int>(1.5 * side / bend_cell) + 2; };
  return sampled_mesh(area_, nodes(area_.sides().x), nodes(area_.sides().y),
                      [&](Point place) { return place + at(place); });
}

}  // namespace pixwarp::measure::align
