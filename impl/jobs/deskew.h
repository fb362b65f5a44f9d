// Straightening a page: measured first, then drawn once.
#pragma once

#include "jobs/correction.h"
#include "measure/skew.h"

namespace pixwarp::jobs {

// The numbers are public.
enum class DeskewCanvas { same, fit, page };

struct DeskewOptions {
  double max_degrees = measure::widest_skew;
  bool orient = false;
  DeskewCanvas canvas = DeskewCanvas::same;
  std::optional<Word> fill = all_ones;  // without one, the paper's own colour
  warp::Filter filter = warp::Filter::by_depth;
  bool keep_depth = false;
};

// Clockwise, about the page's centre, and on to the options' canvas.
Correction rotation_on_paper(const Image& page, const DeskewOptions& options, int quarter_turns,
                             double degrees);

// The same by any angle, of which whole quarter turns are made exactly.
Correction rotation_on_paper(const Image& page, const DeskewOptions& options, double degrees);

// Does nothing about a skew that is doubtful, or too slight to be worth resampling.
Correction correction_for(const Image& page, const DeskewOptions& options, measure::Skew skew,
                          int quarter_turns = 0, double turn_confidence = 0);

Correction find_correction(const Image& page, const DeskewOptions& options);

}  // namespace pixwarp::jobs
