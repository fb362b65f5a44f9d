#include "jobs/deskew.h"

#include "measure/outline/outline.h"
#include "measure/paper.h"
#include "measure/upright.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

constexpr double smallest_correction = 0.1;

// A rotation on paper, which is also a shear in pixels unless they are square.
Transform turning(double degrees, double aspect) {
  const Transform turn = rotation({}, degrees * measure::radians_per_degree);
  return aspect == 1 ? turn : compose(compose(scaling(1, aspect), turn), scaling(1, 1 / aspect));
}

Drawing turned_on_paper(const Image& page, const DeskewOptions& options, int quarter_turns, double degrees) {
  Drawing drawing{page.size(), quarter_turns};
  drawing.options.filter = options.filter;
  drawing.options.colour = options.fill.value_or(all_ones);
  drawing.fills_with_paper = !options.fill;
  drawing.keeps_depth = options.keep_depth;
  drawing.keeps_resolution = true;
  if (degrees == 0) return drawing;
  const Transform turn = turning(
      degrees, quarter_turns % 2 == 0 ? measure::pixel_aspect(page) : 1 / measure::pixel_aspect(page));
  const Size turned = drawing.size = drawing.turned_size();
  if (options.canvas == DeskewCanvas::fit) {
    const auto [low, high] = mapped_bounds(turn, {}, {1.0 * turned.width, 1.0 * turned.height});
    drawing.size = checked_size(std::ceil(high.x - low.x), std::ceil(high.y - low.y), page.depth);
  }
  drawing.warp = between_centres(turned, turn, drawing.size);
  return drawing;
}

// To the least canvas that holds the whole sheet, by whole pixels, so that a level page is not resampled.
void crop(Drawing& drawing, const Quad& sheet, int depth) {
  Bounds bounds;
  for (const Point corner : mapped(drawing.transform(), sheet)) bounds.include(corner);
  const Point first{std::floor(bounds.low.x + 1), std::floor(bounds.low.y + 1)};
  const Size size =
      checked_size(std::ceil(bounds.high.x) - first.x, std::ceil(bounds.high.y) - first.y, depth);
  if (!drawing.warp) {
    if (length(first) == 0 && size == drawing.turned_size()) return;
    drawing.options.filter = warp::Filter::nearest;
  }
  drawing.warp = compose(drawing.warp.value_or(Transform{}), translation(first * -1));
  drawing.size = size;
}

}  // namespace

Correction rotation_on_paper(const Image& page, const DeskewOptions& options, int quarter_turns,
                             double degrees) {
  Correction correction{turned_on_paper(page, options, quarter_turns, degrees), degrees};
  if (const auto sheet =
          options.canvas == DeskewCanvas::page ? measure::outline::find_page_on_bed(page) : std::nullopt) {
    crop(correction.drawing, sheet->corners, page.depth);
    correction.corners = sheet->corners;
  }
  return correction;
}

Correction rotation_on_paper(const Image& page, const DeskewOptions& options, double degrees) {
  require_finite(degrees, "the angle");
  int quarter_turns = 0;
  const double rest = std::remquo(degrees, 90, &quarter_turns) + 0.0;  // never -0
  return rotation_on_paper(page, options, quarter_turns & 3, rest);
}

Correction correction_for(const Image& page, const DeskewOptions& options, measure::Skew skew,
                          int quarter_turns, double turn_confidence) {
  if (skew.confidence < measure::trusted_confidence || std::abs(skew.degrees) < smallest_correction)
    skew.degrees = 0;
  if (turn_confidence < measure::trusted_confidence) quarter_turns = 0;
  Correction correction = rotation_on_paper(page, options, quarter_turns, skew.degrees);
  correction.confidence = skew.confidence;
  correction.turn_confidence = turn_confidence;
  return correction;
}

Correction find_correction(const Image& page, const DeskewOptions& options) {
  const measure::Survey seen = measure::survey(page);
  const measure::Skew skew = measure::find_skew(seen);
  const measure::Upright upright =
      options.orient ? measure::find_upright(page, seen, skew) : measure::Upright{};
  return correction_for(page, options, skew.within(options.max_degrees), upright.quarter_turns(),
                        upright.confidence());
}

}  // namespace pixwarp::jobs
