// Paper that is bent along parallel rulings, as a book's page or a folded letter is, and seen through a lens.
//
// The view is first rectified so that the rulings are plumb: x then says which ruling a point is on. What is
// left of the shape is one function of x, the paper's nearness, which is how much it is magnified there. So
// the place on the paper follows from the place in the view without any search.
#pragma once

#include <vector>

#include "geometry/point.h"
#include "geometry/spline.h"

namespace pixwarp::measure::dewarp {

// Points of the view are measured from the lens's axis, in these many pixels.
inline constexpr double view_unit = 1000;

struct Pose {
  enum Part { roll, pitch, log_focal, offset, shear, part_count };

  // The pitch is the inverse distance of the rulings' vanishing point. The offset allows for a lens that is
  // not in the middle, and the shear for text that is not square to the rulings.
  std::array<double, part_count> parts{};

  double pitch_in_radians() const { return std::atan(parts[pitch] * std::exp(parts[log_focal])); }
};

// From the view, in its units.
class Rectifier {
 public:
  explicit Rectifier(const Pose& pose);

  Point apply(Point p) const {
    const Point q = rolled(p);
    return Point{q.x, q.y - horizon_ + shear_ * q.x} * (1 / depth_at(q));
  }

  Point undo(Point rectified) const;

  // How the rectified point moves with each part of the pose, and for a step across and down the rolled view.
  struct Motions {
    std::array<Point, Pose::part_count> by_part;
    Point across, down;
  };

  Motions motions_at(Point rectified) const;

  double focal_length() const { return focal_; }

  // Of the rectified plane's x, to make it square.
  double stretch() const { return std::sqrt(1 + pitch_ * pitch_ * focal_ * focal_); }

 private:
  static constexpr double least_depth = 0.05;  // keeps clear of the horizon

  Point rolled(Point p) const { return {dot(along_, p), cross(along_, p)}; }
  double depth_at(Point rolled) const { return std::max(1 + pitch_ * rolled.y, least_depth); }
  Point rolled_from(Point rectified) const;

  Point along_;
  double pitch_, focal_, horizon_, shear_;
};

// A spline over some of the rectified x. Beyond that it soon levels off, so nothing there is stretched far.
class Section {
 public:
  explicit Section(double level = 0) : coefficients(4, level) {}

  // Much the same function.
  Section over(double first, double last, int intervals) const;

  int size() const { return static_cast<int>(coefficients.size()); }
  int intervals() const { return size() - 3; }
  double interval() const { return interval_; }
  double first() const { return first_; }
  double last() const { return first_ + interval_ * intervals(); }

  SplineSpan span_at(double x) const {
    return {std::clamp((x - first_) / interval_, 0.0, 1.0 * intervals()), intervals()};
  }

  double at(double x) const;
  double slope_at(double x) const { return slope_in(span_at(x)); }

  std::vector<double> coefficients;

 private:
  double slope_in(const SplineSpan& span) const {
    return weighted_sum(&coefficients[span.first], span.slopes()) / interval_;
  }

  double first_ = -1;
  double interval_ = 2;
};

struct Cylinder {
  Axis rulings = Axis::vertical;  // if they are horizontal, all here is transposed
  bool is_swept = false;          // by a scanner's sensor, which has perspective only along the rulings
  Pose pose;
  Section nearness{1};

  // No page is quite a cylinder: it twists, and sags along its rulings. These add to the nearness in step
  // with y and with its square.
  std::array<Section, 2> relief{Section(), Section()};

  static std::array<double, 2> relief_weights(double y) {
    const double bounded = y / std::sqrt(1 + y * y);
    return {bounded, bounded * bounded};
  }

  double relief_at(Point rectified) const {
    const auto [twist, sag] = relief_weights(rectified.y);
    return twist * relief[0].at(rectified.x) + sag * relief[1].at(rectified.x);
  }

  static constexpr double least_nearness = 0.2;  // or the paper would run off to the horizon

  double nearness_at(double x, double lift = 0) const {
    return std::max(nearness.at(x) + lift, least_nearness);
  }

  Point from_view(Point p) const {
    return (rulings == Axis::vertical ? p : Point{p.y, p.x}) * (1 / view_unit);
  }
  Point to_view(Point p) const { return (rulings == Axis::vertical ? p : Point{p.y, p.x}) * view_unit; }

  // Where a ruling is, seen from its end.
  Point profile_at(const Rectifier& rectifier, double x, double near) const {
    return {x * rectifier.stretch() / (is_swept ? 1 : near), rectifier.focal_length() / near};
  }
};

// Between the view's pixels and the flat paper's, which are about as large.
class Unrolling {
 public:
  explicit Unrolling(Cylinder cylinder);

  Point to_paper(Point in_view) const;
  Point to_view(Point on_paper) const;

 private:
  Point unrolled(Point rectified) const;

  Cylinder cylinder_;
  Rectifier rectifier_;
  double first_;
  double step_;
  std::vector<double> arcs_;  // the length of the profile up to each step of x
};

}  // namespace pixwarp::measure::dewarp
