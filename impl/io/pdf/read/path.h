// The path that a page's content is building, as far as a clip or a plain fill needs it.
#pragma once

#include "io/pdf/shapes.h"

namespace pixwarp::io::pdf {

class Path {
 public:
  void move_to(Point place) {
    is_plain_ &= corners_.empty();
    line_to(place);
  }

  void line_to(Point place) {
    constexpr size_t most_kept = 32;
    is_plain_ &= corners_.size() < most_kept;
    if (is_plain_ || corners_.empty()) corners_.push_back(place);
    bounds_.include(place);
  }

  // One of its control points, or its end.
  void curve_by(Point place) {
    is_plain_ = false;
    line_to(place);
  }

  const Bounds& bounds() const { return bounds_; }

  // Whether it is one convex polygon. The outline of any other path is its bounds.
  bool is_plain() const { return is_plain_ && is_convex(corners_); }
  Polygon outline() const { return is_plain() ? corners_ : polygon_of(bounds_); }

 private:
  Polygon corners_;
  Bounds bounds_;
  bool is_plain_ = true;
};

}  // namespace pixwarp::io::pdf
