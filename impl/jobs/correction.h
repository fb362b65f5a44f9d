#pragma once

#include <string>

#include "geometry/straight.h"
#include "jobs/drawing.h"

namespace pixwarp::jobs {

// What a person should look at. The numbers are public.
enum Doubt { doubt_of_orientation = 1, doubt_of_angle = 2, doubt_of_outline = 4 };

// What is to be done to a page, and how sure that is.
struct Correction {
  Drawing drawing;
  double degrees = 0;  // on paper, and 0 if it is left
  double confidence = 0;
  double turn_confidence = 0;
  std::optional<Quad> corners = {};  // of the sheet or the form, in the page's pixels
  std::string remark = {};           // for the user, if nothing is done where something was expected
  int doubts = 0;
};

}  // namespace pixwarp::jobs
