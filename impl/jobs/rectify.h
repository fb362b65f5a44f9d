// Drawing a photographed page flat.
#pragma once

#include <optional>
#include <span>

#include "jobs/page.h"

namespace pixwarp::jobs {

struct RectifyOptions {
  Size size = {};  // of the result, once it is upright; a side of 0 is estimated
  bool orient = false;
  double focal_length = 0;           // in millimetres on 35 mm film; 0 for the page's own
  std::optional<Quad> corners = {};  // clockwise from the top left; without them, they are found
  std::optional<FillChoice> fill = {};
  warp::Filter filter = warp::Filter::by_depth;
};

// Corners that are found go to the result's outer corners, in the paper's proportions. Given ones go to the
// centres of its corner pixels.
Correction find_rectification(const Page& photograph, const RectifyOptions& options);

// Refuses any but four, clockwise around a convex shape.
Quad checked_corners(std::span<const Point> corners);

void check_rectify_options(const RectifyOptions& options);
void check_asked_size(Size size);
void check_focal_length(double millimetres);

}  // namespace pixwarp::jobs
