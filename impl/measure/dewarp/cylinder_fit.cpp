#include "measure/dewarp/cylinder_fit.h"

#include "measure/dewarp/misfit.h"
#include "runtime/interruption.h"

namespace pixwarp::measure::dewarp {
namespace {

// Those of the nearness are about 5 mm apart, which follows a crease.
constexpr int nearness_intervals = 40;
constexpr int relief_intervals = 8;

// As shares of the evidence's width: how far the nearness reaches beyond it, as the pose moves that.
constexpr double room_of_cylinder = 0.01;
constexpr double room_of_plane = 0.3;

// In standard deviations: the miss that counts half, in each round of steps.
constexpr double last_tolerance = 2;
constexpr std::array rough_tolerances = {24.0, 10.0};
constexpr std::array fine_tolerances = {4.5, last_tolerance};
constexpr std::array plane_tolerances = {24.0, 6.0, last_tolerance};
constexpr std::array relief_tolerances = {16.0, 6.0, last_tolerance};
constexpr int steps_in_a_round = 3;

// No step changes an unknown by more. A round ends early at one that is shorter than the second, for each
// deviation of its tolerance.
constexpr double longest_step = 0.25;
constexpr double settled_step = 0.0005;

// Of the rough fit with its rulings the other way.
constexpr double hopeless_share = 1.5;

// Of text, until the last round.
constexpr size_t points_for_a_plane = 700;

constexpr size_t fewest_leading_margin_points = 10;

// False if it has no area.
bool spread_over(const Evidence& evidence, Unknowns& unknowns) {
  Cylinder& cylinder = unknowns.cylinder;
  const Rectifier rectifier(cylinder.pose);
  Bounds all;
  for (const Curve& curve : evidence.curves) {
    for (const Point point : curve.points) all.include(rectifier.apply(cylinder.from_view(point)));
  }
  if (!all.has_area()) return false;
  const bool is_plane = unknowns.freedom == Freedom::plane;
  const double room = (is_plane ? room_of_plane : room_of_cylinder) * all.sides().x;
  cylinder.nearness =
      cylinder.nearness.over(all.low.x - room, all.high.x + room, is_plane ? 1 : nearness_intervals);
  for (Section& section : cylinder.relief) section = section.over(all.low.x, all.high.x, relief_intervals);
  return true;
}

// Its cost is that from before the last step.
FittedCylinder fitted(const Evidence& evidence, const Lens& lens, Unknowns unknowns,
                      std::span<const double> tolerances) {
  double pose_cost = 0;
  double cost = HUGE_VAL;
  for (const double tolerance : tolerances) {
    stop_if_interrupted();
    if (!spread_over(evidence, unknowns)) return {unknowns.cylinder};
    double longest = HUGE_VAL;
    for (int count = 0; count < steps_in_a_round && longest > settled_step * tolerance; ++count) {
      LeastSquares all(unknowns.size());
      pose_cost = add_likely_pose(unknowns.cylinder.pose, lens, all);
      cost = pose_cost + add_likely_shape(unknowns, lens, all);
      cost += add_misfit(evidence, unknowns, tolerance, all);
      const auto step = all.solve();
      if (!step) return {unknowns.cylinder};
      longest = std::abs(std::ranges::max(*step, {}, [](double part) { return std::abs(part); }));
      for (int i = 0; i < unknowns.size(); ++i)
        unknowns[i] += (*step)[i] * longest_step / std::max(longest, longest_step);
    }
  }
  return {unknowns.cylinder, cost, pose_cost};
}

FittedCylinder cheaper_of(const FittedCylinder& a, const FittedCylinder& b) {
  return b.cost < a.cost ? b : a;
}

Cylinder facing(const Lens& lens, Axis rulings, bool is_swept) {
  Cylinder flat{rulings, is_swept, {}};
  flat.pose.parts[Pose::log_focal] = std::log(lens.focal_length / view_unit);
  return flat;
}

}  // namespace

double misfit_of(const Evidence& evidence, const Unknowns& shape) {
  LeastSquares unused(shape.size());
  return add_misfit(evidence, shape, last_tolerance, unused);
}

// From two starts, since a plane that is fitted badly would make any page seem bent.
FittedCylinder fit_plane(const Evidence& evidence, const Lens& lens, Cylinder near) {
  near.is_swept = false;
  const Cylinder square_on = facing(lens, Axis::vertical, false);
  const Evidence some = evidence.thinned_to(points_for_a_plane);
  const FittedCylinder rough =
      cheaper_of(fitted(some, lens, {square_on, Freedom::plane}, plane_tolerances),
                 fitted(some, lens, {std::move(near), Freedom::plane}, fine_tolerances));
  return some.curves.size() == evidence.curves.size()
             ? rough
             : fitted(evidence, lens, {rough.cylinder, Freedom::plane}, std::array{last_tolerance});
}

// The text goes first, since the edges may be the background's, and enough of those would outvote its
// margins.
FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, std::optional<Axis> rulings) {
  const bool has_lead = evidence.points_of(Curve::Kind::margin) >= fewest_leading_margin_points &&
                        evidence.points_of(Curve::Kind::edge) > 0;
  const Evidence foreground = has_lead ? evidence.without_edges() : Evidence{};
  const auto begun = [&](Axis axis) {
    Cylinder start = facing(lens, axis, lens.is_scanners);
    if (has_lead)
      start =
          fitted(foreground, lens, {start, Freedom::cylinder}, std::span(rough_tolerances).first(1)).cylinder;
    return fitted(evidence, lens, {start, Freedom::cylinder}, rough_tolerances);
  };
  const auto finished = [&](const FittedCylinder& rough) {
    return fitted(evidence, lens, {rough.cylinder, Freedom::cylinder}, fine_tolerances);
  };
  if (rulings) return finished(begun(*rulings));
  const std::array both{begun(Axis::vertical), begun(Axis::horizontal)};
  const auto unless_hopeless = [&](size_t i) {
    return both[i].cost > hopeless_share * both[1 - i].cost ? FittedCylinder{} : finished(both[i]);
  };
  return cheaper_of(unless_hopeless(0), unless_hopeless(1));
}

FittedCylinder refit_cylinder(const Evidence& evidence, const Lens& lens, Cylinder start) {
  return fitted(evidence, lens, {std::move(start), Freedom::cylinder}, fine_tolerances);
}

FittedCylinder fit_relief(const Evidence& evidence, const Lens& lens, Cylinder start) {
  return fitted(evidence, lens, {std::move(start), Freedom::relief}, relief_tolerances);
}

}  // namespace pixwarp::measure::dewarp
