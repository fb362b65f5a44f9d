#include "measure/dewarp/cylinder.h"

namespace pixwarp::measure::dewarp {
namespace {

// In the view's units: how far the nearness goes on changing beyond its ends.
constexpr double levelling_reach = 0.05;

constexpr int arc_steps = 1024;
constexpr int relief_rounds = 8;

}  // namespace

Rectifier::Rectifier(const Pose& pose)
    : along_{std::cos(pose.parts[Pose::roll]), std::sin(pose.parts[Pose::roll])},
      pitch_(pose.parts[Pose::pitch]),
      focal_(std::exp(pose.parts[Pose::log_focal])),
      horizon_(pitch_ * focal_ * focal_ + pose.parts[Pose::offset]),
      shear_(pose.parts[Pose::shear]) {}

Point Rectifier::rolled_from(Point rectified) const {
  const double unsheared = rectified.y - shear_ * rectified.x;
  const double depth = (1 + pitch_ * horizon_) / std::max(1 - pitch_ * unsheared, least_depth);
  return {rectified.x * depth, unsheared * depth + horizon_};
}

Point Rectifier::undo(Point rectified) const {
  const Point q = rolled_from(rectified);
  return {q.x * along_.x - q.y * along_.y, q.x * along_.y + q.y * along_.x};
}

Rectifier::Motions Rectifier::motions_at(Point rectified) const {
  const Point q = rolled_from(rectified);
  const double scale = 1 / depth_at(q);
  Motions motions{{}, Point{1, shear_} * scale, (Point{0, 1} - rectified * pitch_) * scale};
  motions.by_part[Pose::roll] = motions.across * q.y - motions.down * q.x;
  motions.by_part[Pose::pitch] = (rectified * q.y + Point{0, focal_ * focal_}) * -scale;
  motions.by_part[Pose::log_focal] = {0, -2 * pitch_ * focal_ * focal_ * scale};
  motions.by_part[Pose::offset] = {0, -scale};
  motions.by_part[Pose::shear] = {0, q.x * scale};
  return motions;
}

Section Section::over(double first, double last, int intervals) const {
  Section other;
  other.first_ = first;
  other.interval_ = (last - first) / intervals;
  other.coefficients.resize(intervals + size_t{3});
  for (int i = 0; i <= intervals; ++i) other.coefficients[i + 1] = at(first + i * other.interval_);
  other.coefficients.front() = 2 * other.coefficients[1] - other.coefficients[2];
  other.coefficients.back() = 2 * other.coefficients[intervals + 1] - other.coefficients[intervals];
  return other;
}

double Section::at(double x) const {
  const SplineSpan span = span_at(x);
  double value = weighted_sum(&coefficients[span.first], span.weights());
  if (const double beyond = (x - std::clamp(x, first_, last())) / levelling_reach; beyond != 0)
    value += slope_in(span) * levelling_reach * beyond / std::sqrt(1 + beyond * beyond);
  return value;
}

Unrolling::Unrolling(Cylinder cylinder)
    : cylinder_(std::move(cylinder)),
      rectifier_(cylinder_.pose),
      first_(cylinder_.nearness.first() - 8 * levelling_reach),
      step_((cylinder_.nearness.last() + 8 * levelling_reach - first_) / arc_steps),
      arcs_{0} {
  const auto profile = [&](int step) {
    const double x = first_ + step * step_;
    return cylinder_.profile_at(rectifier_, x, cylinder_.nearness_at(x));
  };
  Point before = profile(0);
  for (int step = 1; step <= arc_steps; ++step) {
    const Point next = profile(step);
    arcs_.push_back(arcs_.back() + length(next - std::exchange(before, next)));
  }
}

Point Unrolling::unrolled(Point at) const {
  const SplineSpan step((at.x - first_) / step_, arc_steps);
  const double arc = arcs_[step.first] + (arcs_[step.first + 1] - arcs_[step.first]) * step.share;
  const double near = cylinder_.nearness_at(at.x, cylinder_.relief_at(at));
  const Point lifted = cylinder_.profile_at(rectifier_, at.x, near) -
                       cylinder_.profile_at(rectifier_, at.x, cylinder_.nearness_at(at.x));
  return {arc + lifted.x, at.y / near};
}

Point Unrolling::to_paper(Point in_view) const {
  return cylinder_.to_view(unrolled(rectifier_.apply(cylinder_.from_view(in_view))));
}

// The relief is slight, so each round allows for what the last one missed by.
Point Unrolling::to_view(Point on_paper) const {
  const Point wanted = cylinder_.from_view(on_paper);
  Point aim = wanted;
  Point at;
  for (int round = 0; round < relief_rounds; ++round) {
    const auto next = std::upper_bound(arcs_.begin() + 1, arcs_.end() - 1, aim.x);
    at.x =
        first_ + (static_cast<double>(next - arcs_.begin()) - (*next - aim.x) / (*next - next[-1])) * step_;
    at.y = aim.y * cylinder_.nearness_at(at.x);
    const Point miss = wanted - unrolled(at);
    if (!(length(miss) * view_unit > 0.01)) break;
    aim = aim + miss;
  }
  return cylinder_.to_view(rectifier_.undo(at));
}

}  // namespace pixwarp::measure::dewarp
