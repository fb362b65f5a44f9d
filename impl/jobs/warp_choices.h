// The general warp's options, as a user gives them.
#pragma once

#include "jobs/fill_choice.h"

namespace pixwarp::jobs {

struct WarpChoices {
  warp::Filter filter = warp::Filter::by_depth;
  FillChoice fill = {};
  bool fit_canvas = false;
  std::optional<Rect> canvas = {};

  warp::WarpOptions with_colour(Word colour) const {
    return {filter, fill.border, colour, fit_canvas, canvas};
  }
};

}  // namespace pixwarp::jobs
