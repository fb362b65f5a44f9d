// Straightening a page: measured first, then drawn once.
#pragma once

#include "jobs/correction.h"
#include "jobs/length.h"
#include "measure/upright.h"

namespace pixwarp::jobs {

// The numbers are public.
enum class DeskewCanvas { same, fit, page, content };

struct DeskewOptions {
  double max_degrees = measure::widest_skew;
  bool orient = false;
  DeskewCanvas canvas = DeskewCanvas::same;
  std::optional<Word> fill = all_ones;  // without one, the paper's own colour
  warp::Filter filter = warp::Filter::by_depth;
  bool keep_depth = false;
  Length margin = {5, Unit::millimetres};  // around the content
};

// Clockwise, about the page's centre, and on to the options' canvas. Whole quarter turns are made exactly.
Correction rotation_on_paper(const Image& page, const DeskewOptions& options, double degrees);

// What is done about an estimate of the orientation.
struct Turn {
  int quarter_turns = 0;  // 0 unless it is trusted
  double confidence = 0;
  bool is_in_doubt = false;  // as a blank page never is
};

Turn turn_for(const measure::Upright& upright, const measure::Survey& survey);

// Does nothing about a skew that is doubtful, or too slight to be worth resampling.
Correction correction_for(const Image& page, measure::Skew skew);

Correction find_correction(const Image& page, const DeskewOptions& options);

}  // namespace pixwarp::jobs
