#include "jobs/rectify.h"

#include "geometry/solve.h"
#include "measure/outline/outline.h"
#include "measure/paper.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

// The longer of two opposite edges is the nearer one, so taking it loses no detail.
// They are measured in square pixels, of the finer of the image's two resolutions.
Point longer_edges(std::span<const Point> corners, double aspect) {
  const Point pixel = aspect >= 1 ? Point{1, aspect} : Point{1 / aspect, 1};
  const auto edge = [&](int from, int to) {
    const Point step = corners[to] - corners[from];
    return length({step.x * pixel.x, step.y * pixel.y});
  };
  return {std::max(edge(0, 1), edge(3, 2)), std::max(edge(0, 3), edge(1, 2))};
}

Drawing flattening(Size page, std::span<const Point> corners, const Transform& forward, Size size) {
  Drawing drawing{.page = page, .warp = forward, .size = size, .has_square_pixels = true};
  // So that no white bleeds into a page that is wholly in view.
  if (std::ranges::all_of(corners, [&](Point corner) { return is_within(corner, page.width, page.height); }))
    drawing.options.border = warp::Border::repeat;
  return drawing;
}

Size size_for(const measure::outline::Outline& outline, Size asked, const Image& page) {
  const Point edges = longer_edges(outline.corners, measure::pixel_aspect(page));
  const double width = asked.width > 0    ? asked.width
                       : asked.height > 0 ? asked.height * outline.proportion
                                          : std::max(edges.x, edges.y * outline.proportion);
  const double height = asked.height > 0 ? asked.height : width / outline.proportion;
  return checked_size(std::max(2.0, std::round(width)), std::max(2.0, std::round(height)), page.depth);
}

Size size_for(std::span<const Point> corners, Size asked, const Image& page) {
  const auto [across, down] = longer_edges(corners, measure::pixel_aspect(page));
  double scale = 1;
  if (asked.width > 0) scale = (asked.width - 1) / across;
  if (asked.height > 0) scale = (asked.height - 1) / down;
  const auto side = [&](int given, double span) {
    return given > 0 ? given : std::max(2.0, std::round(span * scale) + 1);
  };
  return checked_size(side(asked.width, across), side(asked.height, down), page.depth);
}

}  // namespace

Drawing rectification(const Image& page, std::span<const Point> corners, Size size) {
  require(corners.size() == 4, "there are ", corners.size(), " corner points; expected 4");
  check_asked_size(size);
  const Transform to_unit_square = solve(Family::projective, {corners, corners_between({0, 0}, {1, 1})});
  if (!is_convex({corners[0], corners[1], corners[2], corners[3]}))
    fail(ErrorKind::degenerate, "the corners must go clockwise from the top left, around a convex shape");
  size = size_for(corners, size, page);
  return flattening(page.size(), corners, compose(to_unit_square, scaling(size.width - 1, size.height - 1)),
                    size);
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
  size = size_for(*outline, size, photograph);
  const Transform forward = solve(Family::projective, {outline->corners, frame_of(size.width, size.height)});
  return {flattening(photograph.size(), outline->corners, forward, size), 0, outline->confidence, 0,
          outline->corners};
}

void check_asked_size(Size size) {
  for (const int side : {size.width, size.height})
    require(side == 0 || side > 1, "a side is ", side, "; expected at least 2, or 0 to estimate it");
}

}  // namespace pixwarp::jobs
