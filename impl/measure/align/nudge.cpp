#include "measure/align/nudge.h"

#include "geometry/linear_system.h"
#include "measure/view/field.h"

namespace pixwarp::measure::align {
namespace {

constexpr size_t nudge_terms = 8;
constexpr int nudge_rounds = 6;

// In pixels. No patch is surer than this, as the scanner and the interpolation have errors of their own.
constexpr double least_doubt = 0.015;

// Times the median miss: a stray that misses by this counts half.
constexpr double doubtful_miss = 1.5;

// In pixels at the plane's edge. It only holds still what the print leaves free.
constexpr double likely_nudge = 30;

using Terms = std::array<double, nudge_terms>;

// How a point moves with each entry of the matrix.
std::array<Point, nudge_terms> motions_at(Point p) {
  return {{{p.x, 0}, {p.y, 0}, {1, 0}, {0, p.x}, {0, p.y}, {0, 1}, p * -p.x, p * -p.y}};
}

Point miss_of(const Stray& stray, const Terms& terms) {
  Point miss = stray.offset;
  const auto motions = motions_at(stray.place);
  for (size_t i = 0; i < nudge_terms; ++i) miss = miss - motions[i] * terms[i];
  return miss;
}

std::optional<Terms> improved(std::span<const Stray> strays, const Terms& terms) {
  std::vector<double> squares(strays.size());
  std::ranges::transform(strays, squares.begin(), [&](const Stray& stray) {
    const Point miss = miss_of(stray, terms);
    return stray.sureness.between(miss, miss) / (stray.sureness.xx + stray.sureness.yy);
  });
  // Paper that isn't flat misses everywhere, and then all strays should count alike.
  const double variance = std::max(quantile(squares, 0.5), least_doubt * least_doubt);
  constexpr size_t columns = nudge_terms + 1;
  std::array<double, nudge_terms * columns> system{};
  for (const Stray& stray : strays) {
    const Sureness sureness = stray.sureness.doubted(variance);
    const Point miss = miss_of(stray, terms);
    const double trust = 1 / (1 + sureness.between(miss, miss) / (doubtful_miss * doubtful_miss));
    const auto motions = motions_at(stray.place);
    for (size_t i = 0; i < nudge_terms; ++i) {
      for (size_t k = 0; k < columns; ++k)
        system[i * columns + k] +=
            trust * sureness.between(motions[i], k < nudge_terms ? motions[k] : stray.offset);
    }
  }
  for (size_t i = 0; i < nudge_terms; ++i) system[i * columns + i] += 1 / (likely_nudge * likely_nudge);
  if (!solve_in_place(system, nudge_terms, 0)) return std::nullopt;
  Terms next{};
  for (size_t i = 0; i < nudge_terms; ++i) next[i] = system[i * columns + nudge_terms];
  return next;
}

}  // namespace

Sureness Sureness::doubted(double variance) const {
  const double determinant = (xx * yy - xy * xy) * variance;
  const double share = 1 / (1 + (xx + yy + determinant) * variance);
  return {(xx + determinant) * share, xy * share, (yy + determinant) * share};
}

std::optional<Transform> fit_nudge(std::span<const Stray> strays, Point middle) {
  if (strays.size() < nudge_terms) return std::nullopt;
  const double unit = 1 / length(middle);
  const Transform centring = compose(translation(middle * -1), scaling(unit, unit));
  std::vector<Stray> centred(strays.begin(), strays.end());
  for (Stray& stray : centred) stray.place = centring.apply(stray.place);
  std::optional<Terms> terms = Terms{};
  for (int round = 0; round < nudge_rounds && terms; ++round) terms = improved(centred, *terms);
  if (!terms) return std::nullopt;
  Transform nudge;
  nudge.family = Family::projective;
  for (size_t i = 0; i < nudge_terms; ++i) nudge.m[i] += (*terms)[i] * unit;
  return compose(compose(centring, nudge), centring.inverse());
}

}  // namespace pixwarp::measure::align
