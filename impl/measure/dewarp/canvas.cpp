#include "measure/dewarp/canvas.h"

namespace pixwarp::measure::dewarp {
namespace {

// Of the text's magnification, in a page that is seen in perspective.
constexpr double least_perspective = 1.05;

// Of the text: this share is drawn at least as large as it was. The result has no more than the second times
// the page's pixels.
constexpr double share_kept_sharp = 0.85;
constexpr double most_growth = 2.5;

// As a share of the sheet, so that its edges show.
constexpr double sheet_border = 0.01;

// The quantiles of the magnification that are compared to tell a perspective.
constexpr double nearest_text = 0.95;
constexpr double furthest_text = 0.05;

// For each point of the text, or else of the edges: how many of the view's pixels it has to one of the
// paper's.
std::vector<double> magnifications_of(const Evidence& evidence, const Flattening& flattening) {
  const Curve::Kind kind = evidence.points_of(Curve::Kind::text) > 0 ? Curve::Kind::text : Curve::Kind::edge;
  std::vector<double> all;
  for (const Curve& curve : evidence.curves) {
    for (size_t i = 0; curve.kind == kind && i < curve.points.size(); i += 4) {
      const Point seen = curve.points[i];
      const auto step = [&](Point by) {
        return length(flattening.to_paper(seen + by) - flattening.to_paper(seen));
      };
      all.push_back(1 / std::min(step({1, 0}), step({0, 1})));
    }
  }
  return all;
}

// In the view: its content, and the lines of text that it may have missed, since a curled edge bulges.
std::vector<Point> foreground_within(const outline::Outline& outline, const Evidence& evidence,
                                     const View& view) {
  std::vector<Point> points(outline.content.begin(), outline.content.end());
  for (Point& point : points) point = view.from_page().apply(point);
  const Quad corners = mapped(view.from_page(), outline.corners);
  // A gutter is at a side, so what lies between the sides is the page's.
  const size_t top = side_along(corners, {1, 0});
  const auto is_beside = [&](Point p) {
    return side_of(corners, (top + 1) % 4).aside(p) < 0 || side_of(corners, (top + 3) % 4).aside(p) < 0;
  };
  for (const Curve& curve : evidence.curves) {
    if (curve.kind == Curve::Kind::text && !is_beside(curve.points[curve.points.size() / 2]))
      std::ranges::copy(curve.extremes(), std::back_inserter(points));
  }
  return points;
}

// Neither the outline nor the paper's region is sure to hold all of the sheet, so it takes both.
Bounds sheet_on_paper(const Tracer& tracer, const View& view, const Flattening& flattening,
                      const Framing& framing) {
  const outline::Outline& outline = framing.outline;
  constexpr int steps = 32;
  const auto around = [&](const Quad& quad) {
    std::vector<Point> points;
    for (int i = 0; i < 4 * steps; ++i) {
      const Point from = quad[i / steps];
      points.push_back(
          view.from_page().apply(from + (quad[(i / steps + 1) % 4] - from) * (1.0 * (i % steps) / steps)));
    }
    return flattening.bounds_of(points);
  };
  const Bounds image = around(view.page_frame());
  if (outline.is_in_doubt || outline.has_second_sheet) return image;
  const Bounds sheet =
      joined(flattening.bounds_of(framing.is_cropped ? foreground_within(outline, tracer.evidence(), view)
                                                     : tracer.limits()),
             around(outline.corners));
  return intersection(sheet.grown(sheet.sides() * sheet_border), image);
}

}  // namespace

Dewarping on_canvas(const Tracer& tracer, const View& view, const Flattening& flattening,
                    const Framing& framing) {
  const Bounds sheet = sheet_on_paper(tracer, view, flattening, framing);
  const std::vector<double> magnifications = magnifications_of(tracer.evidence(), flattening);
  if (!sheet.has_area() || magnifications.empty()) return {Dewarping::Finding::unmended};
  const double largest = view_side * std::sqrt(most_growth / (sheet.sides().x * sheet.sides().y));
  const Size size =
      size_for(sheet, std::min(quantile(magnifications, share_kept_sharp), largest) * view.page_pixels());
  Dewarping found{
      Dewarping::Finding::bent, 0, compose(view.from_page(), flattening.onto(sheet, size)), size,
      quantile(magnifications, nearest_text) > least_perspective * quantile(magnifications, furthest_text)};
  if (view.is_sideways()) {
    found.forward = compose(
        found.forward, from_matrix(std::array{0.0, -1.0, size.height - 1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0}));
    found.size = {size.height, size.width};
  }
  return found;
}

}  // namespace pixwarp::measure::dewarp
