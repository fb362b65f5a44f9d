#include "geometry/fit.h"

#include <random>
#include <vector>

#include "geometry/linear_system.h"
#include "geometry/thin_plate.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

struct Subset {
  std::vector<Point> from;
  std::vector<Point> to;

  PointPairs pairs() const { return {from, to}; }
  void add(PointPairs all, size_t index) {
    from.push_back(all.from[index]);
    to.push_back(all.to[index]);
  }
};

double squared_miss(const Transform& t, PointPairs pairs, size_t index) {
  const Point miss = t.apply(pairs.from[index]) - pairs.to[index];
  return miss.x * miss.x + miss.y * miss.y;
}

// No pair costs more than `cap`.
double total_cost(const Transform& t, PointPairs pairs, double cap = HUGE_VAL) {
  double total = 0;
  for (size_t i = 0; i < pairs.from.size(); ++i) total += std::min(cap, squared_miss(t, pairs, i));
  return total;
}

// The linear solution for a projective map weighs each pair by its distance from the horizon.
// Gauss-Newton steps take it on to the least squares of the distances themselves.
Transform refined(Transform best, PointPairs pairs) {
  constexpr size_t unknowns = 8;
  constexpr size_t columns = unknowns + 1;
  for (int step = 0; step < 8 && total_cost(best, pairs) > 1e-12; ++step) {
    std::array<double, unknowns * columns> system{};
    for (size_t i = 0; i < pairs.from.size(); ++i) {
      const double w = 1 / best.weight(pairs.from[i]);
      const Point p = pairs.from[i] * w;
      const Point q = best.apply(pairs.from[i]);
      const Point miss = pairs.to[i] - q;
      for (const auto& row : {std::array{p.x, p.y, w, 0.0, 0.0, 0.0, -p.x * q.x, -p.y * q.x, miss.x},
                              std::array{0.0, 0.0, 0.0, p.x, p.y, w, -p.x * q.y, -p.y * q.y, miss.y}}) {
        for (size_t cell = 0; cell < system.size(); ++cell)
          system[cell] += row[cell / columns] * row[cell % columns];
      }
    }
    if (!solve_in_place(system, unknowns, 0)) break;
    Transform next = best;
    for (size_t i = 0; i < unknowns; ++i) next.m[i] += system[i * columns + unknowns];
    if (!(total_cost(next, pairs) < total_cost(best, pairs))) break;
    best = next;
  }
  return best;
}

Fit fit_all(Family family, PointPairs pairs) {
  auto found = pairs.from.size() >= points_needed(family) ? solve_least_squares(family, pairs) : std::nullopt;
  if (!found || (family != Family::bilinear && found->is_singular())) {
    fail(ErrorKind::degenerate, "the pairs determine no ", name_of(family),
         " transform: they are collinear or repeated, or too few agree");
  }
  if (family == Family::projective) found = refined(*found, pairs);
  const auto count = static_cast<int>(pairs.from.size());
  return {*found, std::sqrt(total_cost(*found, pairs) / count), count};
}

Subset agreeing_with(const Transform& t, PointPairs pairs, double cap) {
  Subset agreeing;
  for (size_t i = 0; i < pairs.from.size(); ++i) {
    if (squared_miss(t, pairs, i) <= cap) agreeing.add(pairs, i);
  }
  return agreeing;
}

// Tries minimal samples of the pairs. This many all but surely include a clean one even if 70% are wrong.
Subset largest_consensus(Family family, PointPairs pairs, double cap) {
  constexpr int trials = 1500;
  std::mt19937 random(1);  // fixed by the standard, so every machine draws the same samples
  std::optional<Transform> best;
  double best_cost = HUGE_VAL;
  for (int trial = 0; trial < trials; ++trial) {
    Subset sample;
    while (sample.from.size() < points_needed(family)) sample.add(pairs, random() % pairs.from.size());
    const auto candidate = solve_least_squares(family, sample.pairs());
    const double cost =
        candidate && !candidate->is_singular() ? total_cost(*candidate, pairs, cap) : HUGE_VAL;
    if (cost < best_cost) {
      best = candidate;
      best_cost = cost;
    }
  }
  return best ? agreeing_with(*best, pairs, cap) : Subset{};
}

}  // namespace

Fit fit(Family family, PointPairs pairs, double tolerance) {
  require(tolerance >= 0 && tolerance < 1e100, "the tolerance is ", tolerance,
          "; expected a distance in pixels, or 0");
  require(pairs.from.size() >= points_needed(family), "the ", name_of(family), " fit needs at least ",
          points_needed(family), " pairs; got ", pairs.from.size());
  check_finite(pairs);
  if (family == Family::mesh) return fit_thin_plate(pairs, tolerance);
  if (pairs.from.size() == points_needed(family))
    return {solve(family, pairs), 0, static_cast<int>(pairs.from.size())};
  if (tolerance == 0) return fit_all(family, pairs);
  const double cap = tolerance * tolerance;
  Fit result = fit_all(family, largest_consensus(family, pairs, cap).pairs());
  // A better transform may win more pairs over.
  for (int round = 0; round < 4; ++round)
    result = fit_all(family, agreeing_with(result.transform, pairs, cap).pairs());
  return result;
}

}  // namespace pixwarp
