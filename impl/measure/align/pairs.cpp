#include "measure/align/pairs.h"

#include "geometry/straight.h"
#include "measure/view/field.h"

namespace pixwarp::measure::align {
namespace {

constexpr int most_trimmings = 5;

// Times the median miss.
constexpr double outlier_miss = 2.5;

}  // namespace

Spread::Spread(std::span<const Point> points) {
  StraightFit fit;
  for (const Point p : points) fit.add(p);
  const Straight line = fit.line();
  Point squares;
  for (const Point p : points)
    squares = squares + Point{line.along(p) * line.along(p), line.aside(p) * line.aside(p)};
  mean = line.origin;
  direction = line.direction;
  const auto count = static_cast<double>(points.size());
  deviations = {std::sqrt(squares.x / count), std::sqrt(squares.y / count)};
}

std::optional<Transform> fit_trimming(Family family, Pairs& pairs, double slack) {
  for (int round = 0; pairs.size() >= points_needed(family); ++round) {
    auto fitted = solve_least_squares(family, {pairs.from, pairs.to});
    if (!fitted || fitted->is_singular()) break;
    std::vector<double> misses(pairs.size());
    for (size_t i = 0; i < pairs.size(); ++i) {
      if (!(fitted->weight(pairs.from[i]) * fitted->determinant() > 0)) return std::nullopt;
      misses[i] = length(fitted->apply(pairs.from[i]) - pairs.to[i]);
    }
    const double limit = std::max(slack, outlier_miss * quantile(misses, 0.5));
    if (round == most_trimmings || std::ranges::max(misses) <= limit) return fitted;
    Pairs kept;
    for (size_t i = 0; i < pairs.size(); ++i) {
      if (misses[i] <= limit) kept.add(pairs.from[i], pairs.to[i]);
    }
    pairs = std::move(kept);
  }
  return std::nullopt;
}

}  // namespace pixwarp::measure::align
