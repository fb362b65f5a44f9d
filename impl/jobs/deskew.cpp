#include "jobs/deskew.h"

#include "jobs/crop.h"
#include "jobs/turn.h"
#include "measure/paper.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

using measure::outline::Outline;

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

bool crops(const DeskewOptions& options) {
  return options.canvas == DeskewCanvas::page || options.canvas == DeskewCanvas::content;
}

double degrees_to_turn(measure::Skew skew) {
  return skew.confidence < measure::trusted_confidence || std::abs(skew.degrees) < smallest_correction
             ? 0
             : skew.degrees;
}

// Found when it is first needed, since most pages need none.
class LazyOutline {
 public:
  LazyOutline(const Image& page, const DeskewOptions& options)
      : page_(page), search_{.finds_content = crops(options), .is_damaged = options.is_damaged} {}

  const Outline& get() {
    if (!found_) found_ = measure::outline::find_page(page_, search_);
    return *found_;
  }

 private:
  const Image& page_;
  measure::outline::Search search_;
  std::optional<Outline> found_;
};

Correction on_canvas(const Image& page, const DeskewOptions& options, int quarter_turns, double degrees,
                     LazyOutline& outline) {
  Correction correction{turned_on_paper(page, options, quarter_turns, degrees), degrees};
  if (!crops(options)) return correction;
  const Outline& found = outline.get();
  if (found.is_in_doubt) correction.doubts |= doubt_of_outline;
  // Cropping to one of two sheets would lose the other.
  if (found.has_second_sheet) {
    DeskewOptions whole = options;
    whole.canvas = DeskewCanvas::fit;
    correction.drawing = turned_on_paper(page, whole, quarter_turns, degrees);
  } else if (options.canvas == DeskewCanvas::page) {
    crop_to_page(correction, page, found);
  } else {
    crop_to_content(correction, page, found, options.margin);
  }
  return correction;
}

}  // namespace

Correction rotation_on_paper(const Image& page, const DeskewOptions& options, double degrees) {
  require_finite(degrees, "the angle");
  int quarter_turns = 0;
  const double rest = std::remquo(degrees, 90, &quarter_turns) + 0.0;  // never -0
  LazyOutline outline(page, options);
  return on_canvas(page, options, quarter_turns & 3, rest, outline);
}

Correction correction_for(const Image& page, measure::Skew skew) {
  return {turned_on_paper(page, {}, 0, degrees_to_turn(skew)), degrees_to_turn(skew), skew.confidence};
}

Correction find_correction(const Image& page, const DeskewOptions& options) {
  const measure::Survey seen = measure::survey(page);
  const measure::Skew found = measure::find_skew(seen);
  const measure::Skew skew = found.within(options.max_degrees);
  LazyOutline outline(page, options);
  const auto sheet = [&] { return outline.get().corners; };
  const Turn turn = options.orient ? turn_for(measure::find_upright(page, seen, found, sheet), seen) : Turn{};
  Correction correction = on_canvas(page, options, turn.quarter_turns, degrees_to_turn(skew), outline);
  correction.confidence = skew.confidence;
  turn.report_in(correction);
  if (skew.confidence < measure::trusted_confidence && !seen.is_blank()) correction.doubts |= doubt_of_angle;
  return correction;
}

}  // namespace pixwarp::jobs
