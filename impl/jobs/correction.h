// What is to be done to a page, and how sure that is.
#pragma once

#include <string>

#include "jobs/drawing.h"

namespace pixwarp::jobs {

// What a person should look at. The numbers are public.
enum Doubt {
  doubt_of_orientation = 1,
  doubt_of_angle = 2,
  doubt_of_outline = 4,
  doubt_of_gutter = 8,
  doubt_of_curl = 16,
  doubt_of_alignment = 32,
};

struct Correction {
  Drawing drawing;
  double degrees = 0;                     // on paper, and 0 if it is left
  std::optional<double> confidence = {};  // only an estimate has one
  double turn_confidence = 0;
  std::optional<Quad> corners = {};       // of the sheet or the form, in the page's pixels
  std::vector<std::string> remarks = {};  // for the user, of what was assumed or left undone
  int doubts = 0;
  double difference = 0;       // the share of a template's content that the page lacks
  bool is_photograph = false;  // the page was seen in perspective, and so has no size on paper
  bool is_dewarping = false;   // which leaves it level too
  const char* name = "";       // of the step that found it

  // Each one's own, for the page as those before it left it. Empty unless this sums them up.
  std::vector<Correction> steps = {};
};

// `second` is of the first's result. The angles add up, and the last estimate gives the confidence and the
// corners. It has no steps.
Correction compose(const Correction& first, const Correction& second);

}  // namespace pixwarp::jobs
