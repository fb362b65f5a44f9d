// Gathering the evidence on a page.
#pragma once

#include "measure/dewarp/flattening.h"
#include "measure/dewarp/paper_region.h"
#include "measure/dewarp/view.h"

namespace pixwarp::measure::dewarp {

class Tracer {
 public:
  Tracer(const Image& page, const View& view, const outline::Outline& outline);

  // In the view, as is the next.
  const Evidence& evidence() const { return evidence_; }

  // Around the paper, and at the ends of all that may be text.
  const std::vector<Point>& limits() const { return limits_; }

  // Traces the text afresh, on the page as it is once flattened.
  void retrace(const Flattening& flattening);

  void leave_out_edges() { evidence_ = evidence_.without_edges(); }

 private:
  bool is_on_paper(const Curve& curve) const;
  void keep(Evidence text);

  Point lens_place_;
  ImagePtr foreground_;
  std::optional<PaperRegion> paper_;
  std::optional<Quad> outline_;  // unless it is in doubt
  std::vector<Curve> edges_;
  std::vector<Point> limits_;
  Evidence evidence_;
};

}  // namespace pixwarp::measure::dewarp
