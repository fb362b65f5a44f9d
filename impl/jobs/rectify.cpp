#include "jobs/rectify.h"

#include "geometry/solve.h"
#include "measure/outline/outline.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

// The longer of two opposite edges is the nearer one, so taking it loses no detail.
Point longer_edges(std::span<const Point> corners) {
  const auto edge = [&](int from, int to) { return length(corners[to] - corners[from]); };
  return {std::max(edge(0, 1), edge(3, 2)), std::max(edge(0, 3), edge(1, 2))};
}

// So that no white bleeds into a page that is wholly in view.
warp::WarpOptions options_for(std::span<const Point> corners, Size page) {
  const bool all_inside =
      std::ranges::all_of(corners, [&](Point corner) { return is_within(corner, page.width, page.height); });
  warp::WarpOptions options;
  options.border = all_inside ? warp::Border::repeat : warp::Border::colour;
  return options;
}

Size size_for(const measure::outline::Outline& outline, Size asked, int depth) {
  const Point edges = longer_edges(outline.corners);
  const double width = asked.width > 0    ? asked.width
                       : asked.height > 0 ? asked.height * outline.proportion
                                          : std::max(edges.x, edges.y * outline.proportion);
  const double height = asked.height > 0 ? asked.height : width / outline.proportion;
  return checked_size(std::max(2.0, std::round(width)), std::max(2.0, std::round(height)), depth);
}

Size size_for(std::span<const Point> corners, Size asked, int depth) {
  const auto [across, down] = longer_edges(corners);
  double scale = 1;
  if (asked.width > 0) scale = (asked.width - 1) / across;
  if (asked.height > 0) scale = (asked.height - 1) / down;
  const auto side = [&](int given, double span) {
    return given > 0 ? given : std::max(2.0, std::round(span * scale) + 1);
  };
  return checked_size(side(asked.width, across), side(asked.height, down), depth);
}

}  // namespace

Drawing rectification(Size page, int depth, std::span<const Point> corners, Size size) {
  require(corners.size() == 4, "there are ", corners.size(), " corner points; expected 4");
  check_asked_size(size);
  const Transform to_unit_square = solve(Family::projective, {corners, corners_between({0, 0}, {1, 1})});
  if (!is_convex({corners[0], corners[1], corners[2], corners[3]}))
    fail(ErrorKind::degenerate, "the corners must go clockwise from the top left, around a convex shape");
  size = size_for(corners, size, depth);
  return {page, 0, compose(to_unit_square, scaling(size.width - 1, size.height - 1)), size,
          options_for(corners, page)};
}

Correction find_rectification(const Image& photograph, Size size) {
  check_asked_size(size);
  const std::optional<measure::outline::Outline> outline = measure::outline::find_page(photograph);
  if (!outline) {
    return {.drawing = {photograph.size()},
            .remark =
                "no page's outline was found: there is none in view, or one fills the image; it is kept as "
                "it is"};
  }
  size = size_for(*outline, size, photograph.depth);
  const Transform forward = solve(Family::projective, {outline->corners, frame_of(size.width, size.height)});
  return {{photograph.size(), 0, forward, size, options_for(outline->corners, photograph.size())},
          0,
          outline->confidence,
          0,
          outline->corners};
}

void check_asked_size(Size size) {
  for (const int side : {size.width, size.height})
    require(side == 0 || side > 1, "a side is ", side, "; expected at least 2, or 0 to estimate it");
}

}  // namespace pixwarp::jobs
