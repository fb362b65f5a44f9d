// Straightening a page: measured first, then drawn once.
#pragma once

#include "jobs/length.h"
#include "jobs/page.h"
#include "measure/skew.h"

namespace pixwarp::jobs {

// The numbers are public.
enum class DeskewCanvas { same, fit, page, content };

struct DeskewOptions {
  double max_degrees = measure::widest_skew;
  bool orient = false;
  DeskewCanvas canvas = DeskewCanvas::same;
  FillChoice fill = {};
  warp::Filter filter = warp::Filter::by_depth;
  bool keep_depth = false;
  Length margin = {5, Unit::millimetres};  // around the content
  double least_degrees = 0.1;              // that are worth resampling for
  bool ignores_surroundings = false;       // in measuring the skew of a page that is cropped
  bool samples_letters = false;            // which is quicker, and gives another confidence for the turn

  bool crops() const { return canvas == DeskewCanvas::page || canvas == DeskewCanvas::content; }
};

// Clockwise, about the page's centre, and on to the options' canvas. Whole quarter turns are made exactly.
Correction rotation_on_paper(const Page& page, const DeskewOptions& options, double degrees);

// Does nothing about a skew that is doubtful, or too slight.
Correction correction_for(const Page& page, measure::Skew skew);

Correction find_correction(const Page& page, const DeskewOptions& options);

}  // namespace pixwarp::jobs
