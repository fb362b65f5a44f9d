// Where the paper is: what can be reached from its text without crossing an edge. It leaks where the
// background is like the paper.
#pragma once

#include "geometry/straight.h"
#include "measure/dewarp/evidence.h"
#include "measure/view/field.h"

namespace pixwarp::measure::dewarp {

class PaperRegion {
 public:
  // `paper` is a view without its text, and shows the image within the frame.
  PaperRegion(const Levels& paper, const Quad& frame, const Evidence& text);

  // Whether most of it is on the paper, or along its edge.
  bool holds(const Curve& curve) const;

  // Points around it.
  std::vector<Point> rim() const;

 private:
  Levels cells_;
};

}  // namespace pixwarp::measure::dewarp
