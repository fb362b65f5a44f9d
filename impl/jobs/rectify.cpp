#include "jobs/rectify.h"

#include "geometry/solve.h"
#include "image/convert.h"
#include "jobs/turn.h"
#include "measure/keystone.h"
#include "measure/outline/sheet.h"
#include "measure/view/reduce.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

using measure::outline::Outline;
using measure::outline::Sheet;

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

Drawing flattening(const Page& page, const Quad& corners, const Transform& forward, Size size,
                   const RectifyOptions& options) {
  Drawing drawing{{page.size(), 0, forward, size, Geometry::Density::squared}, {.filter = options.filter}};
  const auto is_in_view = [&](Point corner) {
    return is_within(corner, page.size().width, page.size().height);
  };
  // So that no fill bleeds into a page that is wholly in view.
  if (std::ranges::all_of(corners, is_in_view)) {
    drawing.options.border = warp::Border::repeat;
  } else if (options.fill) {
    page.set_fill(drawing, *options.fill);
  }
  return drawing;
}

bool is_in_perspective(const Quad& corners, const Page& page) {
  return measure::Keystone{corners, page.pixel_aspect(), page.true_resolution().has_value()}.is_plain();
}

Size size_for(const Sheet& sheet, Size asked, const Page& page) {
  const Point edges = longer_edges(sheet.corners, page.pixel_aspect());
  const double width = asked.width > 0    ? asked.width
                       : asked.height > 0 ? asked.height * sheet.proportion
                                          : std::max(edges.x, edges.y * sheet.proportion);
  const double height = asked.height > 0 ? asked.height : width / sheet.proportion;
  return checked_size(std::max(2.0, std::round(width)), std::max(2.0, std::round(height)), page.depth());
}

Size size_for(std::span<const Point> corners, Size asked, const Page& page) {
  const auto [across, down] = longer_edges(corners, page.pixel_aspect());
  double scale = 1;
  if (asked.width > 0) scale = (asked.width - 1) / across;
  if (asked.height > 0) scale = (asked.height - 1) / down;
  const auto side = [&](int given, double span) {
    return given > 0 ? given : std::max(2.0, std::round(span * scale) + 1);
  };
  return checked_size(side(asked.width, across), side(asked.height, down), page.depth());
}

// The quarter turns are made first, which leaves the warp close to the identity.
Drawing flattening(const Page& photograph, const Sheet& sheet, int quarter_turns,
                   const RectifyOptions& options) {
  const Sheet upright = sheet.turned(quarter_turns);
  const Size size = size_for(upright, options.size, photograph);
  const Transform turn = Geometry{photograph.size(), quarter_turns}.transform();
  Drawing drawing = flattening(
      photograph, sheet.corners,
      solve(Family::projective, {mapped(turn, upright.corners), frame_of(size.width, size.height)}), size,
      options);
  drawing.quarter_turns = quarter_turns;
  return drawing;
}

Correction left_whole(const Page& photograph, const RectifyOptions& options) {
  Correction correction = turned(photograph, options.orient ? find_turn(photograph, Voters::all) : Turn{});
  correction.confidence = 0;
  correction.remarks = {
      concat("no page's outline was found: there is none in view, or one fills the image; it is ",
             correction.drawing.changes_page() ? "only turned upright" : "kept as it is")};
  return correction;
}

Correction flattened(const Page& photograph, const Outline& outline, const RectifyOptions& options) {
  const Sheet sheet = sheet_of(outline, photograph.tones(),
                               options.focal_length > 0 ? options.focal_length : photograph.focal_length(),
                               photograph.field_of_view());
  // The turn is judged on a flat copy, since perspective bends the letters' shapes.
  const auto flat_copy = [&] {
    return Page(
        *flattening(photograph, sheet, 0, {}).apply(*to_gray(*measure::reduced(photograph.tones(), 1))));
  };
  const Turn turn = options.orient ? find_turn(flat_copy(), Voters::all) : Turn{};
  Correction correction{flattening(photograph, sheet, turn.quarter_turns, options)};
  turn.report_in(correction);
  if (outline.cut_count() > 0 && !options.fill) correction.drawing.options.colour = outline.paper;
  correction.confidence = outline.confidence;
  correction.corners = sheet.corners;
  correction.is_photograph = is_in_perspective(sheet.corners, photograph);
  return correction;
}

Transform onto_unit_square(std::span<const Point> corners) {
  return solve(Family::projective, {corners, corners_between({0, 0}, {1, 1})});
}

Correction by_given_corners(const Page& page, const Quad& corners, const RectifyOptions& options) {
  const Size size = size_for(corners, options.size, page);
  const Transform forward = compose(onto_unit_square(corners), scaling(size.width - 1, size.height - 1));
  return {.drawing = flattening(page, corners, forward, size, options),
          .corners = corners,
          .is_photograph = is_in_perspective(corners, page)};
}

}  // namespace

Quad checked_corners(std::span<const Point> corners) {
  require(corners.size() == 4, "there are ", corners.size(), " corner points; expected 4");
  onto_unit_square(corners);  // which names points that are repeated or collinear
  const Quad quad{corners[0], corners[1], corners[2], corners[3]};
  if (!is_convex(quad))
    fail(ErrorKind::degenerate, "the corners must go clockwise from the top left, around a convex shape");
  return quad;
}

void check_rectify_options(const RectifyOptions& options) {
  check_asked_size(options.size);
  require(!options.corners || (!options.orient && options.focal_length == 0),
          "orienting and a focal length are for corners that are found, and not for given ones");
}

Correction find_rectification(const Page& photograph, const RectifyOptions& options) {
  check_rectify_options(options);
  if (options.corners) return by_given_corners(photograph, *options.corners, options);
  const Outline& outline = photograph.outline(false);
  const bool is_filled = fills(outline, photograph.size());
  // One side alone says nothing of the perspective.
  const bool is_unusable = !is_filled && outline.cut_count() > 2;
  Correction correction =
      is_filled || is_unusable ? left_whole(photograph, options) : flattened(photograph, outline, options);
  if (outline.is_in_doubt || is_unusable) correction.doubts |= doubt_of_outline;
  return correction;
}

void check_focal_length(double millimetres) {
  require(millimetres >= 0 && std::isfinite(millimetres), "the focal length is ", millimetres,
          "; expected millimetres, or 0 if it is unknown");
}

void check_asked_size(Size size) {
  for (const int side : {size.width, size.height})
    require(side == 0 || side > 1, "a side is ", side, "; expected at least 2, or 0 to estimate it");
}

}  // namespace pixwarp::jobs
