// Giving pages a resolution, and centring them on paper of a size.
#pragma once

#include <string_view>

#include "jobs/job.h"

namespace pixwarp::jobs {

struct PaperSize {
  Point sides;
  bool is_in_pixels = false;  // rather than inches
  bool may_turn = true;       // to lie as the page does
};

// The least paper that holds every page which it has been shown.
class UniformSize {
 public:
  void hold(const Page& page);

  // There is none until it holds a page. Pages with no size on paper are fitted, so they only count if there
  // are no others.
  std::optional<PaperSize> size(double dpi) const;

  // The finest, so that the pages are of one size in pixels too; 0 if none is known.
  Point resolution() const { return resolution_; }

 private:
  Point inches_;
  Point resolution_;
  Point pixels_;  // of those with no size on paper
};

struct Paper {
  std::optional<PaperSize> size = {};
  std::optional<UniformSize> uniform = {};  // instead
  double dpi = 0;                           // 0 for each page's own
  FillChoice fill = FillChoice::paper();
  warp::Filter filter = warp::Filter::by_depth;

  // A name such as "A4", sides such as "210x297mm", "uniform", or "" for each page's own.
  static Paper of(std::string_view size, double dpi);
};

Job paper_job(const Paper& paper);

}  // namespace pixwarp::jobs
