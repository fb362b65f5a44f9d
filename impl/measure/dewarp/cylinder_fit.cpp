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
constexpr std::array cold_tolerances = {24.0, 10.0, 4.5, last_tolerance};
constexpr std::array plane_tolerances = {24.0, 6.0, last_tolerance};
constexpr std::array relief_tolerances = {16.0, 6.0, last_tolerance};
constexpr std::array warm_tolerances = {4.0, last_tolerance};
constexpr int steps_in_a_round = 3;

// No step changes an unknown by more.
constexpr double longest_step = 0.25;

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

// Gives what it costs now.
FittedCylinder add_equations(const Evidence& evidence, const Lens& lens, const Unknowns& unknowns,
                             double tolerance, LeastSquares& all) {
  const double pose_cost = add_likely_pose(unknowns.cylinder.pose, lens, all);
  const double shape_cost = add_likely_shape(unknowns, lens, all);
  return {unknowns.cylinder, pose_cost + shape_cost + add_misfit(evidence, unknowns, tolerance, all),
          pose_cost};
}

FittedCylinder fitted(const Evidence& evidence, const Lens& lens, Unknowns unknowns,
                      std::span<const double> tolerances) {
  for (const double tolerance : tolerances) {
    stop_if_interrupted();
    if (!spread_over(evidence, unknowns)) return {unknowns.cylinder};
    for (int round = 0; round < steps_in_a_round; ++round) {
      LeastSquares all(unknowns.size());
      add_equations(evidence, lens, unknowns, tolerance, all);
      const auto step = all.solve();
      if (!step) return {unknowns.cylinder};
      const double longest =
          std::abs(std::ranges::max(*step, {}, [](double part) { return std::abs(part); }));
      for (int i = 0; i < unknowns.size(); ++i)
        unknowns[i] += (*step)[i] * longest_step / std::max(longest, longest_step);
    }
  }
  LeastSquares unused(unknowns.size());
  return add_equations(evidence, lens, unknowns, last_tolerance, unused);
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

double misfit_of(const Evidence& evidence, const Cylinder& cylinder) {
  const Unknowns unknowns{cylinder, Freedom::cylinder};
  LeastSquares unused(unknowns.size());
  return add_misfit(evidence, unknowns, last_tolerance, unused);
}

// From two starts, since a plane that is fitted badly would make any page seem bent.
FittedCylinder fit_plane(const Evidence& evidence, const Lens& lens, Cylinder near) {
  near.is_swept = false;
  const Cylinder square_on = facing(lens, Axis::vertical, false);
  return cheaper_of(fitted(evidence, lens, {square_on, Freedom::plane}, plane_tolerances),
                    fitted(evidence, lens, {std::move(near), Freedom::plane}, warm_tolerances));
}

FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens) {
  const auto with = [&](Axis rulings) {
    return fitted(evidence, lens, {facing(lens, rulings, lens.is_scanners), Freedom::cylinder},
                  cold_tolerances);
  };
  return cheaper_of(with(Axis::vertical), with(Axis::horizontal));
}

FittedCylinder fit_cylinder(const Evidence& evidence, const Lens& lens, Cylinder start) {
  return fitted(evidence, lens, {std::move(start), Freedom::cylinder}, warm_tolerances);
}

FittedCylinder fit_relief(const Evidence& evidence, const Lens& lens, Cylinder start) {
  return fitted(evidence, lens, {std::move(start), Freedom::relief}, relief_tolerances);
}

}  // namespace pixwarp::measure::dewarp
