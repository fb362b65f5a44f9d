#include "measure/dewarp/dewarp.h"

#include "measure/dewarp/text_evidence.h"
#include "measure/dewarp/tracer.h"
#include "measure/dewarp/verdict.h"
#include "runtime/error.h"

namespace pixwarp::measure::dewarp {
namespace {

// Of a page's sides. Its view would be too narrow to hold any line.
constexpr double most_elongated = 50;
constexpr int shortest_side = 32;

// The quick look takes about this many points, and a bend must gain this much on them.
constexpr size_t points_at_a_glance = 900;
constexpr double gain_at_a_glance = 22;

// In radians. A flatbed sees no page leaning further.
constexpr double widest_pitch_on_glass = 0.05;

// Of the print's magnification, in a page that is seen in perspective.
constexpr double least_perspective = 1.05;

// Of the print: this share is drawn at least as large as it was. The result has no more than the second times
// the page's pixels.
constexpr double share_kept_sharp = 0.85;
constexpr double most_growth = 2.5;

// As a share of the sheet, so that its edges show.
constexpr double sheet_border = 0.01;

constexpr double unlikely_pose = 14;

bool is_measurable(Size size) {
  const auto [shorter, longer] = std::minmax(size.width, size.height);
  return shorter >= shortest_side && longer <= most_elongated * shorter;
}

FittedCylinder best_cylinder(const Evidence& evidence, const Lens& lens) {
  return std::ranges::min(fit_cylinder(evidence, lens, Axis::vertical),
                          fit_cylinder(evidence, lens, Axis::horizontal), {}, &FittedCylinder::cost);
}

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
std::vector<Point> print_within(const outline::Outline& outline, const Evidence& evidence, const View& view) {
  std::vector<Point> points;
  for (const Point point : outline.content) points.push_back(view.from_page().apply(point));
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
                      const Framing& framing, Size page) {
  const outline::Outline& outline = framing.outline();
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
  const Bounds image = around(frame_of(page.width, page.height));
  if (outline.is_in_doubt || outline.has_second_sheet) return image;
  const Bounds sheet = joined(
      flattening.bounds_of(framing.leaves_out_facing_page ? print_within(outline, tracer.evidence(), view)
                                                          : tracer.limits()),
      around(outline.corners));
  return intersection(sheet.grown(sheet.sides() * sheet_border), image);
}

Dewarping drawn_flat(const Tracer& tracer, const View& view, const Flattening& flattening,
                     const Bounds& sheet, const Capture& capture) {
  const std::vector<double> magnifications = magnifications_of(tracer.evidence(), flattening);
  const double page_to_a_view = 1 / std::sqrt(std::abs(view.from_page().determinant()));
  const double finest = page_to_a_view * std::sqrt(std::max(capture.pixel_aspect, 1 / capture.pixel_aspect));
  const double largest = finest * view_side * std::sqrt(most_growth / (sheet.sides().x * sheet.sides().y));
  const Size size = size_for(sheet, std::min(finest * quantile(magnifications, share_kept_sharp), largest));
  Dewarping found{Dewarping::Finding::bent, 0, compose(view.from_page(), flattening.onto(sheet, size)), size,
                  quantile(magnifications, 0.95) > least_perspective * quantile(magnifications, 0.05)};
  if (view.is_sideways()) {
    found.forward = compose(
        found.forward, from_matrix(std::array{0.0, -1.0, size.height - 1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0}));
    found.size = {size.height, size.width};
  }
  return found;
}

Dewarping measured(const Image& page, const View& view, const Capture& capture, const Framing& framing) {
  Tracer tracer(page, view);
  const Evidence& evidence = tracer.evidence();
  Lens lens = view.likely_lens();
  FittedCylinder best = best_cylinder(evidence, lens);
  if (lens.is_scanners && std::abs(best.cylinder.pose.pitch_in_radians()) > widest_pitch_on_glass)
    best = best_cylinder(evidence, lens = view.camera());
  if (!std::isfinite(best.cost)) return {};
  FittedCylinder rough = fit_relief(evidence, lens, best.cylinder);
  if (!lens.is_scanners && rough.pose_cost > unlikely_pose) {
    Lens cropped = lens;
    cropped.is_off_centre = true;
    const FittedCylinder plain = best_cylinder(evidence, cropped);
    const FittedCylinder other = fit_relief(evidence, cropped, plain.cylinder);
    NOTE(" C%.0f/%.0f", rough.pose_cost, rough.cost - other.cost);
    if (other.cost + unlikely_pose < rough.cost) std::tie(lens, best, rough) = std::tuple(cropped, plain, other);
  }
  tracer.retrace(Flattening(rough.cylinder));
  best = fit_cylinder(evidence, lens, best.cylinder);
  if (!std::isfinite(best.cost)) return {};
  const Cylinder plain = best.cylinder;
  best = fit_relief(evidence, lens, rough.cylinder);
  const Flattening flattening(best.cylinder, evidence);
  const Verdict verdict = judge(evidence, lens, plain, flattening);
  if (verdict.finding != Dewarping::Finding::bent) return {verdict.finding, verdict.confidence};
  const Bounds sheet = sheet_on_paper(tracer, view, flattening, framing, capture.size);
  if (!sheet.has_area()) return {Dewarping::Finding::unmended};
  Dewarping found = drawn_flat(tracer, view, flattening, sheet, capture);
  found.confidence = verdict.confidence;
  found.paper = framing.outline().paper;
  found.is_photograph = found.is_photograph && !lens.is_scanners;
  return found;
}

}  // namespace

bool may_be_bent(const Survey& survey, const Capture& capture) {
  if (!is_measurable(capture.size)) return false;
  const View view(survey, capture);
  const Frame frame(view.degrees());
  Evidence evidence = trace_text(survey, frame);
  const Transform from_frame = rotation({}, frame.degrees * radians_per_degree);
  evidence.move(compose(compose(from_frame, survey.from_page(capture.size).inverse()), view.from_page()));
  evidence.thin_out(points_at_a_glance);
  const Lens lens = view.likely_lens();
  const double gain = fit_plane(evidence, lens).cost - best_cylinder(evidence, lens).cost;
  return gain >= gain_at_a_glance;
}

Dewarping find_dewarping(const Image& page, const Survey& survey, const Capture& capture,
                         const Framing& framing) {
  Dewarping found;
  if (!is_measurable(capture.size)) return found;
  const auto is_unsound = [](const Error& error) { return error.kind() == ErrorKind::degenerate; };
  const bool is_sound =
      gets_past(is_unsound, [&] { found = measured(page, View(survey, capture), capture, framing); });
  return is_sound ? found : Dewarping{};
}

}  // namespace pixwarp::measure::dewarp
