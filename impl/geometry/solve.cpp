#include "geometry/solve.h"

#include <cfloat>
#include <numeric>

#include "geometry/linear_system.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

constexpr size_t most_unknowns = 8;
using Equation = std::array<double, most_unknowns + 1>;  // the factors, then the right-hand side

double largest_coordinate(std::span<const Point> points) {
  double largest = 0;
  for (const Point p : points) largest = std::max({largest, std::abs(p.x), std::abs(p.y)});
  return largest;
}

// Points usually arrive as floats, so anything within their rounding counts as touching.
void check_spread(std::span<const Point> points) {
  const double tolerance = 2 * FLT_EPSILON * largest_coordinate(points);
  const auto text = [&](size_t i) { return concat("(", points[i].x, ", ", points[i].y, ")"); };
  for (size_t i = 0; i < points.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (length(points[i] - points[j]) <= tolerance)
        fail(ErrorKind::degenerate, "the point ", text(i), " is repeated");
      for (size_t k = 0; k < j; ++k) {
        const Point a = points[j] - points[k];
        const Point b = points[i] - points[k];
        if (std::abs(cross(a, b)) <= tolerance * std::max(length(a), length(b))) {
          fail(ErrorKind::degenerate, "the points ", text(k), ", ", text(j), " and ", text(i),
               " are collinear");
        }
      }
    }
  }
}

Point centroid(std::span<const Point> points) {
  return std::accumulate(points.begin(), points.end(), Point{}) * (1.0 / static_cast<double>(points.size()));
}

// Centres the points and scales them to about unit size, by a power of two so that nothing is rounded.
struct Normaliser {
  Point centre;
  double scale = 1;

  explicit Normaliser(std::span<const Point> points) : centre(centroid(points)) {
    double reach = 0;
    for (const Point p : points)
      reach = std::max({reach, std::abs(p.x - centre.x), std::abs(p.y - centre.y)});
    if (std::isnormal(reach)) scale = std::ldexp(1.0, -std::ilogb(reach));
  }
  Point operator()(Point p) const { return (p - centre) * scale; }
  Transform forward() const { return compose(translation(centre * -1), scaling(scale, scale)); }
  Transform backward() const { return compose(scaling(1 / scale, 1 / scale), translation(centre)); }
};

std::array<Equation, 2> equations_for(Family family, Point p, Point q) {
  switch (family) {
    case Family::conformal: return {{{p.x, -p.y, 1, 0, q.x}, {p.y, p.x, 0, 1, q.y}}};
    case Family::affine: return {{{p.x, p.y, 1, 0, 0, 0, q.x}, {0, 0, 0, p.x, p.y, 1, q.y}}};
    case Family::projective:
      return {{{p.x, p.y, 1, 0, 0, 0, -p.x * q.x, -p.y * q.x, q.x},
               {0, 0, 0, p.x, p.y, 1, -p.x * q.y, -p.y * q.y, q.y}}};
    default: return {{{p.x, p.y, 1, 0, 0, 0, p.x * p.y, 0, q.x}, {0, 0, 0, p.x, p.y, 1, 0, p.x * p.y, q.y}}};
  }
}

Transform from_unknowns(Family family, const Equation& k) {
  Transform t;
  t.family = family;
  t.m = {k[0], k[1], k[2], k[3], k[4], k[5], 0, 0, 1};
  if (family == Family::conformal) t.m = {k[0], -k[1], k[2], k[1], k[0], k[3], 0, 0, 1};
  if (family == Family::projective) std::copy_n(&k[6], 2, &t.m[6]);
  if (family == Family::bilinear) t.twist = {k[6], k[7]};
  t.orientation = std::copysign(1.0, t.determinant());
  return t;
}

// Rounds each coefficient to a whole number when that moves no point measurably, so that the identity and
// whole-pixel shifts come out exact.
void snap_noise(Transform& t, PointPairs pairs) {
  const double from = largest_coordinate(pairs.from);
  const double to = largest_coordinate(pairs.to);
  const double origin_weight = std::abs(t.m[8]);
  if (origin_weight < 1e-12) return;
  for (double& entry : t.m) entry /= origin_weight;
  const auto snap = [&](double& value, double leverage) {
    if (std::abs(value - std::round(value)) * leverage < 1e-10 * to) value = std::round(value) + 0.0;
  };
  const std::array leverage = {from, from, 1.0, from, from, 1.0, from * to, from * to};
  for (size_t i = 0; i < leverage.size(); ++i) snap(t.m[i], leverage[i]);
  snap(t.twist.x, from * from);
  snap(t.twist.y, from * from);
}

}  // namespace

void check_finite(PointPairs pairs) {
  for (const auto points : {pairs.from, pairs.to}) {
    for (const Point p : points) require(is_finite(p), "the point (", p.x, ", ", p.y, ") is not finite");
  }
}

std::optional<Transform> solve_least_squares(Family family, PointPairs pairs) {
  const Normaliser from(pairs.from);
  const Normaliser to(pairs.to);
  const size_t unknowns = 2 * points_needed(family);
  const size_t columns = unknowns + 1;
  // A square system is solved as it stands: the normal equations would square its condition number.
  const bool square = pairs.from.size() == points_needed(family);
  std::array<double, most_unknowns*(most_unknowns + 1)> system{};
  size_t next_row = 0;
  for (size_t i = 0; i < pairs.from.size(); ++i) {
    for (const Equation& equation : equations_for(family, from(pairs.from[i]), to(pairs.to[i]))) {
      if (square) {
        std::copy_n(equation.begin(), columns, &system[columns * next_row++]);
        continue;
      }
      for (size_t cell = 0; cell < unknowns * columns; ++cell) {
        system[cell] += equation[cell / columns] * equation[cell % columns];
      }
    }
  }
  const double smallest_pivot = 1e-11 * static_cast<double>(pairs.from.size());
  if (!solve_in_place({system.data(), unknowns * columns}, unknowns, smallest_pivot)) return std::nullopt;
  Equation solution{};
  for (size_t i = 0; i < unknowns; ++i) solution[i] = system[i * columns + unknowns];
  const Transform normalised = from_unknowns(family, solution);
  Transform t = compose(compose(from.forward(), normalised), to.backward());
  snap_noise(t, pairs);
  return t;
}

Transform solve(Family family, PointPairs pairs) {
  const size_t needed = points_needed(family);
  require(pairs.from.size() == needed && pairs.to.size() == needed, "the ", name_of(family),
          " transform needs ", needed, " points in each set; got ", pairs.from.size(), " and ",
          pairs.to.size());
  check_finite(pairs);
  check_spread(pairs.from);
  check_spread(pairs.to);
  const auto transform = solve_least_squares(family, pairs);
  if (!transform)
    fail(ErrorKind::degenerate, "the points are degenerate: no ", name_of(family), " transform maps them");
  return *transform;
}

}  // namespace pixwarp
