// A cylinder's numbers as the unknowns of a fit: its pose, its nearness, and then each section of any relief.
#pragma once

#include "geometry/least_squares.h"
#include "measure/dewarp/cylinder.h"

namespace pixwarp::measure::dewarp {

enum class Freedom { plane, cylinder, relief };

struct Unknowns {
  static constexpr int first_of_nearness = Pose::part_count;

  Cylinder cylinder;
  Freedom freedom;

  bool has_relief() const { return freedom == Freedom::relief; }
  double relief_at(Point rectified) const { return has_relief() ? cylinder.relief_at(rectified) : 0; }

  int first_of_relief(int which) const {
    return first_of_nearness + cylinder.nearness.size() + which * cylinder.relief[0].size();
  }

  int size() const { return first_of_relief(has_relief() ? 2 : 0); }

  double& operator[](int index) {
    if (index < first_of_nearness) return cylinder.pose.parts[index];
    if (index < first_of_relief(0)) return cylinder.nearness.coefficients[index - first_of_nearness];
    const auto [which, place] = std::div(index - first_of_relief(0), cylinder.relief[0].size());
    return cylinder.relief[which].coefficients[place];
  }

  // Of something that changes by these factors with the nearness and the relief at a rectified point.
  template <class Add>
  void for_each_term_at(Point at, double by_nearness, double by_relief, const Add& add) const {
    const auto add_span = [&](int first, const Section& section, double factor) {
      const SplineSpan span = section.span_at(at.x);
      for (int i = first + span.first; const double weight : span.weights()) add(Term{i++, weight * factor});
    };
    if (by_nearness != 0) add_span(first_of_nearness, cylinder.nearness, by_nearness);
    for (int i = 0; i < 2 && has_relief(); ++i)
      add_span(first_of_relief(i), cylinder.relief[i], by_relief * Cylinder::relief_weights(at.y)[i]);
  }
};

}  // namespace pixwarp::measure::dewarp
