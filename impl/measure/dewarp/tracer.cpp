#include "measure/dewarp/tracer.h"

#include "image/convert.h"
#include "measure/dewarp/edges.h"
#include "measure/dewarp/text_evidence.h"
#include "measure/view/foreground.h"
#include "measure/view/reduce.h"
#include "warp/general.h"

namespace pixwarp::measure::dewarp {
namespace {

// In pixels. What is dark and wider than twice this is a picture, a shadow or the background.
constexpr int widest_stroke = 7;

// In pixels: how far the edge of bent paper may lie beyond its outline, which does hold all of its text.
constexpr double widest_bulge = 60;

// In pixels, beyond the text that was found at first.
constexpr double furthest_retracing = 250;

// Of the view's side, for the flattened view.
constexpr double largest_retracing = 1.2;

}  // namespace

Tracer::Tracer(const Image& page, const View& view, const outline::Outline& outline)
    : lens_place_(view.lens_place()) {
  // It is quicker to reduce in gray.
  const ImagePtr gray = page.depth == 32 ? to_gray(*on_white(page)) : share(page);
  const Transform onto_image = compose(view.from_page(), translation(lens_place_));
  const Levels levels = GrayViews(*gray).through(onto_image, view.size());
  const Levels bare = without_foreground(levels, widest_stroke);
  Levels evened = foreground_on(levels, bare);
  for (uint8_t& level : evened.values) level = 255 - level;
  foreground_ = image_of(evened);
  Evidence text = trace_text(*foreground_, [](const Curve&) { return true; });
  const PaperRegion& paper =
      paper_.emplace(bare, mapped(onto_image, frame_of(page.width, page.height)), text);
  if (!outline.is_in_doubt) outline_ = mapped(onto_image, outline.corners);
  edges_ = trace_edges(levels, text, [&](const Curve& edge) { return is_on_paper(edge); });
  limits_ = paper.rim();
  for (Point& limit : limits_) limit = limit - lens_place_;
  std::erase_if(text.curves, [&](const Curve& curve) { return !is_on_paper(curve); });
  keep(std::move(text));
}

// The paper's region leaks into a background that is like it, whose grain could pass for text and edges.
bool Tracer::is_on_paper(const Curve& curve) const {
  if (!paper_->holds(curve)) return false;
  if (!outline_) return true;
  const Surround background(*outline_, curve.kind == Curve::Kind::edge ? widest_bulge : 0);
  const auto beyond = std::ranges::count_if(curve.points, [&](Point p) { return background.holds(p); });
  return 2 * beyond <= std::ssize(curve.points);
}

void Tracer::keep(Evidence text) {
  evidence_ = std::move(text);
  evidence_.curves.insert(evidence_.curves.end(), edges_.begin(), edges_.end());
  evidence_.move(translation(lens_place_ * -1));
  for (const Curve& curve : evidence_.curves) {
    if (curve.kind == Curve::Kind::text) std::ranges::copy(curve.extremes(), std::back_inserter(limits_));
  }
}

void Tracer::retrace(const Flattening& flattening) {
  Bounds found;
  for (const Curve& curve : evidence_.curves) {
    if (curve.kind == Curve::Kind::text) found = joined(found, flattening.bounds_of(curve.extremes()));
  }
  const Bounds area =
      intersection(flattening.bounds_of(limits_), found.grown({furthest_retracing, furthest_retracing}));
  if (!area.has_area()) return;
  const double scale =
      std::min(1.0, largest_retracing * view_side / std::sqrt(area.sides().x * area.sides().y));
  const Size size = size_for(area, scale);
  const Transform mesh = compose(translation(lens_place_ * -1), flattening.onto(area, size));
  const Transform back = mesh.inverse();
  Evidence text = trace_text(*warp::GeneralWarp(*foreground_, mesh, {}, size).draw(), [&](Curve line) {
    for (Point& point : line.points) point = back.apply(point);
    return is_on_paper(line);
  });
  text.move(back);
  keep(std::move(text));
}

}  // namespace pixwarp::measure::dewarp
