#include "jobs/rectify.h"

#include "geometry/solve.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

// The longer of two opposite edges is the nearer one, so taking it loses no detail.
Size size_for(std::span<const Point> corners, Size asked, int depth) {
  const auto edge = [&](int from, int to) { return length(corners[to] - corners[from]); };
  const double across = std::max(edge(0, 1), edge(3, 2));
  const double down = std::max(edge(0, 3), edge(1, 2));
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
  for (const int side : {size.width, size.height})
    require(side == 0 || side > 1, "a side is ", side, "; expected at least 2, or 0 to estimate it");
  const Transform to_unit_square = solve(Family::projective, {corners, corners_between({0, 0}, {1, 1})});
  bool all_inside = true;
  for (size_t i = 0; i < 4; ++i) {
    const Point corner = corners[i];
    if (cross(corners[(i + 1) % 4] - corner, corners[(i + 3) % 4] - corner) <= 0) {
      fail(ErrorKind::degenerate, "the corners must go clockwise from the top left, around a convex shape");
    }
    all_inside = all_inside && corner.x >= 0 && corner.y >= 0 && corner.x <= page.width - 1 &&
                 corner.y <= page.height - 1;
  }
  size = size_for(corners, size, depth);
  WarpOptions options;
  options.border =
      all_inside ? Border::repeat : Border::colour;  // so that no white bleeds into a full-frame page
  return {page, 0, compose(to_unit_square, scaling(size.width - 1, size.height - 1)), size, options};
}

}  // namespace pixwarp
