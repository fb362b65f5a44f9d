#include "measure/dewarp/priors.h"

namespace pixwarp::measure::dewarp {
namespace {

// These are standard deviations. The first are in radians: of the page as a whole, and from one knot to the
// next.
constexpr double likely_roll = 1;
constexpr double likely_tilt = 0.35;
constexpr double likely_turn = 0.15;

// In the view's units, of a whole frame and of any other. A book lies anywhere on a scanner.
constexpr double likely_offset = 0.02;
constexpr double likely_offset_off_centre = 0.35;
constexpr double likely_shear = 0.002;
constexpr double likely_shear_off_centre = 0.02;

// As shares of the focal length. Few lenses are wider than a guess, while zooming and cropping lengthen many.
constexpr double doubt_of_known_lens = 0.02;
constexpr double likely_widening = 0.04;
constexpr double likely_lengthening = 0.2;

// Of the relief's coefficients, for twist and sag, and of their second differences.
constexpr std::array likely_relief = {0.02, 0.012};
constexpr double likely_ripple = 0.008;

// For what is not to change at all.
constexpr double next_to_nothing = 1e-4;

// That the terms, which now come to `value`, are near 0.
double expect_small(std::initializer_list<Term> terms, double value, double deviation, LeastSquares& all) {
  all.add(terms, -value, 1 / (deviation * deviation));
  return value * value / (deviation * deviation);
}

double turn_at(const std::vector<double>& values, int i) {
  return values[i - 1] - 2 * values[i] + values[i + 1];
}

double expect_straight(int unknown, double turn, double deviation, LeastSquares& all) {
  return expect_small({{unknown - 1, 1}, {unknown, -2}, {unknown + 1, 1}}, turn, deviation, all);
}

double add_likely_relief(const Unknowns& unknowns, int which, LeastSquares& all) {
  const std::vector<double>& lifts = unknowns.cylinder.relief[which].coefficients;
  const int first = unknowns.first_of_relief(which);
  double cost = 0;
  for (int i = 0; i < std::ssize(lifts); ++i) {
    cost += expect_small({{first + i, 1}}, lifts[i], likely_relief[which], all);
    if (i > 0 && i + 1 < std::ssize(lifts))
      cost += expect_straight(first + i, turn_at(lifts, i), likely_ripple, all);
  }
  return cost;
}

}  // namespace

double add_likely_pose(const Pose& pose, const Lens& lens, LeastSquares& all) {
  const double focal = lens.focal_length / view_unit;
  const double doubt_of_guess =
      pose.parts[Pose::log_focal] < std::log(focal) ? likely_widening : likely_lengthening;
  const std::array<double, Pose::part_count> deviations = {
      likely_roll, likely_tilt / focal, lens.is_known ? doubt_of_known_lens : doubt_of_guess,
      lens.is_scanners || lens.is_off_centre ? likely_offset_off_centre : likely_offset,
      lens.is_off_centre ? likely_shear_off_centre : likely_shear};
  double cost = 0;
  for (int i = 0; i < Pose::part_count; ++i)
    cost += expect_small({{i, 1}}, pose.parts[i] - (i == Pose::log_focal ? std::log(focal) : 0),
                         deviations[i], all);
  return cost;
}

double add_likely_shape(const Unknowns& unknowns, const Lens& lens, LeastSquares& all) {
  constexpr int first = Unknowns::first_of_nearness;
  const Section& nearness = unknowns.cylinder.nearness;
  const std::vector<double>& near = nearness.coefficients;
  const int middle = nearness.size() / 2;
  const int last = nearness.size() - 2;
  const double per_radian = nearness.interval() / (lens.focal_length / view_unit);
  // Only its ratios show.
  double cost = expect_small({{first + middle, 1}}, near[middle] - 1, next_to_nothing, all);
  cost += expect_small({{first + 1, -1}, {first + last, 1}}, near[last] - near[1],
                       likely_tilt * per_radian * (last - 1), all);
  const double usual = per_radian * (unknowns.freedom == Freedom::plane ? next_to_nothing / 10 : likely_turn);
  // The cost grows only as the turn does, so a fold is no dearer than a curl of the same angle.
  for (int i = 1; i <= last; ++i)
    cost += expect_straight(first + i, turn_at(near, i), std::sqrt(usual * length({usual, turn_at(near, i)})),
                            all);
  for (int i = 0; i < 2 && unknowns.has_relief(); ++i) cost += add_likely_relief(unknowns, i, all);
  return cost;
}

}  // namespace pixwarp::measure::dewarp
