#include "measure/dewarp/flattening.h"

#include "geometry/mesh_chain.h"
#include "measure/view/field.h"
#include "runtime/error.h"

namespace pixwarp::measure::dewarp {
namespace {

// In pixels: the correction's cells, which are finer across the rulings, and grow beyond an area of this
// side.
constexpr Point correction_cell{90, 220};
constexpr double usual_area = 2000;

// In pixels. Many lines of text say how far down a point should move, and only a few margins how far across.
constexpr SplineGrid::Stiffness stiffness_down{50, {5, 2.5}, {2, 1}, 2};
constexpr SplineGrid::Stiffness stiffness_across{50, {1.5, 3}, {0.6, 1.2}, 1.2};

// In pixels, as no correction is exact. Neighbouring points err alike, and so count for less.
constexpr double correction_error = 0.3;
constexpr double weight_of_foreground = 0.5;
constexpr double weight_of_edge = 0.25;

// In standard deviations: the miss that counts half, in each round.
constexpr std::array correction_tolerances = {12.0, 6.0, 3.0};

// Along the longer side of a mesh: two to each knot of the profile.
constexpr double most_cells = 80;

// In pixels. Finer cells would be slower to draw.
constexpr double least_cell = 28;

void add_straightness(const Curve& curve, const std::vector<Point>& unrolled,
                      const std::vector<double>& misses, double tolerance, const SplineGrid& grid,
                      LeastSquares& all) {
  const double error = length({curve.error, correction_error});
  double loss = 0;
  for (const double miss : misses) loss -= std::log(trust_in(miss / (tolerance * error)));
  const double own_weight = curve.kind == Curve::Kind::edge
                                ? weight_of_edge * std::exp(-2 * loss / static_cast<double>(misses.size()))
                                : weight_of_foreground;
  EquationGroup group(all);
  for (size_t i = 0; i < unrolled.size(); ++i) {
    // On the line, or squeezing all lines together would seem to straighten them.
    const Point foot = unrolled[i] - across(curve.axis) * misses[i];
    group.add(grid.terms_at(foot), 1, dot(unrolled[0] - unrolled[i], across(curve.axis)),
              own_weight * trust_in(misses[i] / (tolerance * error)) / (error * error));
  }
  group.finish();
}

}  // namespace

Flattening::Flattening(const Cylinder& cylinder, const Evidence& evidence) : unrolling_(cylinder) {
  Bounds area;
  for (const Curve& curve : evidence.curves) {
    for (const Point point : curve.points) area.include(unrolling_.to_paper(point));
  }
  if (!area.has_area()) return;
  const double zoom = std::max(1.0, std::max(area.sides().x, area.sides().y) / usual_area);
  grid_.emplace(area,
                (cylinder.rulings == Axis::vertical ? correction_cell : transposed(correction_cell)) * zoom);
  across_ = down_ = std::vector<double>(grid_->size());
  for (const double tolerance : correction_tolerances) {
    across_ = fitted(evidence, Axis::vertical, tolerance);
    down_ = fitted(evidence, Axis::horizontal, tolerance);
  }
}

std::vector<double> Flattening::fitted(const Evidence& evidence, Axis axis, double tolerance) const {
  LeastSquares all(grid_->size());
  grid_->add_stiffness(all, axis == Axis::horizontal ? stiffness_down : stiffness_across);
  std::vector<Point> unrolled;
  for (const Curve& curve : evidence.curves) {
    if (curve.axis != axis) continue;
    unrolled.clear();
    for (const Point point : curve.points) unrolled.push_back(unrolling_.to_paper(point));
    add_straightness(curve, unrolled, misses_of(curve), tolerance, *grid_, all);
  }
  return all.solve().value_or(std::vector<double>(grid_->size()));
}

Point Flattening::correction_at(Point unrolled) const {
  Point sum;
  if (!grid_) return sum;
  for (const auto& [unknown, factor] : grid_->terms_at(unrolled))
    sum = sum + Point{across_[unknown], down_[unknown]} * factor;
  return sum;
}

Point Flattening::to_paper(Point in_view) const {
  const Point unrolled = unrolling_.to_paper(in_view);
  return unrolled + correction_at(unrolled);
}

Point Flattening::to_view(Point on_paper) const {
  Point unrolled = on_paper;
  for (int i = 0; i < 3; ++i) unrolled = on_paper - correction_at(unrolled);
  return unrolling_.to_view(unrolled);
}

Bounds Flattening::bounds_of(std::span<const Point> points) const {
  Bounds bounds;
  for (const Point point : points) bounds.include(to_paper(point));
  return bounds;
}

Transform Flattening::onto(const Bounds& area, Size size) const {
  const Point last{size.width - 1.0, size.height - 1.0};
  const Point pixel{area.sides().x / last.x, area.sides().y / last.y};
  const double cell = std::max(std::max(last.x, last.y) / most_cells, least_cell);
  const auto nodes = [&](double side) { return static_cast<int>(side / cell) + 2; };
  return sampled_mesh({{}, last}, nodes(last.x), nodes(last.y), [&](Point p) {
    return to_view(area.low + Point{p.x * pixel.x, p.y * pixel.y});
  });
}

Size size_for(const Bounds& area, double scale) {
  constexpr double longest_side = 1e6;
  const Point sides = area.sides() * scale;
  if (!(sides.x < longest_side && sides.y < longest_side))
    fail(ErrorKind::degenerate, "the paper is seen edge on");
  return {static_cast<int>(sides.x + 0.5) + 2, static_cast<int>(sides.y + 0.5) + 2};
}

std::vector<double> Flattening::misses_of(const Curve& curve) const {
  std::vector<double> misses;
  misses.reserve(curve.points.size());
  for (const Point point : curve.points) misses.push_back(dot(to_paper(point), across(curve.axis)));
  const double place = quantile(misses, 0.5);
  for (double& miss : misses) miss -= place;
  return misses;
}

}  // namespace pixwarp::measure::dewarp
