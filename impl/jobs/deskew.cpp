#include "jobs/deskew.h"

#include "measure/ink/ink.h"
#include "measure/upright.h"

namespace pixwarp {
namespace {

constexpr double smallest_correction = 0.1;

// A rotation on paper, which is also a shear in pixels unless they are square.
Transform turning(double degrees, double aspect) {
  const Transform turn = rotation({}, degrees * radians_per_degree);
  return aspect == 1 ? turn : compose(compose(scaling(1, aspect), turn), scaling(1, 1 / aspect));
}

}  // namespace

Drawing rotation_on_paper(const Image& page, const DeskewOptions& options, int quarter_turns,
                          double degrees) {
  Drawing drawing{page.size(), quarter_turns};
  if (degrees == 0) return drawing;
  const Transform turn =
      turning(degrees, quarter_turns % 2 == 0 ? pixel_aspect(page) : 1 / pixel_aspect(page));
  const Size turned = drawing.size = drawing.turned_size();
  if (options.canvas == DeskewCanvas::fit) {
    const auto [low, high] = mapped_bounds(turn, {}, {1.0 * turned.width, 1.0 * turned.height});
    drawing.size = checked_size(std::ceil(high.x - low.x), std::ceil(high.y - low.y), page.depth);
  }
  drawing.warp = between_centres(turned, turn, drawing.size);
  drawing.options.filter = options.filter;
  drawing.options.colour = options.fill.value_or(all_ones);
  drawing.fills_with_paper = !options.fill;
  drawing.keeps_depth = options.keep_depth;
  drawing.keeps_resolution = true;
  return drawing;
}

Correction correction_for(const Image& page, const DeskewOptions& options, Skew skew, int quarter_turns,
                          double turn_confidence) {
  if (skew.confidence < trusted_confidence || std::abs(skew.degrees) < smallest_correction) skew.degrees = 0;
  if (turn_confidence < trusted_confidence) quarter_turns = 0;
  return {rotation_on_paper(page, options, quarter_turns, skew.degrees), skew.degrees, skew.confidence,
          turn_confidence};
}

Correction find_correction(const Image& page, const DeskewOptions& options) {
  const Survey seen = survey(page);
  const Skew skew = find_skew(seen);
  const Upright upright = options.orient ? find_upright(page, seen, skew) : Upright{};
  return correction_for(page, options, skew.within(options.max_degrees), upright.quarter_turns(),
                        upright.confidence());
}

}  // namespace pixwarp
