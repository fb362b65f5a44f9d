// A line of a scene with the page on its right, and the evidence for that along it.
#pragma once

#include "measure/outline/edge_path.h"

namespace pixwarp::measure::outline {

// In a scene's pixels: how far from an edge its blur has ended.
inline constexpr double clear_of_edge = 2.5;

class DirectedEdge {
 public:
  // One that `is_cut` is a side of the image, which needs no evidence.
  DirectedEdge(const Scene& scene, EdgePath path, bool is_cut);

  const EdgePath& path() const { return path_; }
  const Straight& line() const { return path_.line; }
  bool is_cut() const { return is_cut_; }

  // A place along it, with the length in view and the evidence that come before it.
  struct Mark {
    double along;
    double seen;
    double evidence;
  };

  Mark mark_at(double along) const;

  // From 0 to 1: how surely the part of a stretch that is in view is an edge, if enough of it is.
  static double support(const Mark& from, const Mark& to, double if_unseen = 0) {
    constexpr double least_share_in_view = 0.3;
    const double seen = to.seen - from.seen;
    return seen > least_share_in_view * std::abs(to.along - from.along) ? (to.evidence - from.evidence) / seen
                                                                        : if_unseen;
  }

  double support_in_view() const {
    return sums_.back() / (EdgePath::step * static_cast<double>(sums_.size()));
  }

  // The same for just beyond a corner, forward for a `way` of 1 and backward for -1.
  double overrun(double corner, int way) const;

  // And for just within one, so that an edge which is said to run out of the image does.
  double lead_in(double corner, int way) const;

 private:
  EdgePath path_;
  bool is_cut_;
  std::vector<double> sums_{0};
};

// How the paper just inside a point of an edge differs from all that is close outside. Beyond a printed frame
// the paper comes back, and so there is no step.
double step_across(const Scene& scene, Point at, Point inward);

}  // namespace pixwarp::measure::outline
