#include "jobs/deskew.h"

#include "jobs/crop.h"
#include "jobs/turn.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

using measure::outline::Outline;

// A rotation on paper, which is also a shear in pixels unless they are square.
Transform turning(double degrees, double aspect) {
  const Transform turn = rotation({}, degrees * measure::radians_per_degree);
  return aspect == 1 ? turn : compose(compose(scaling(1, aspect), turn), scaling(1, 1 / aspect));
}

Drawing turned_on_paper(const Page& page, const DeskewOptions& options, int quarter_turns, double degrees) {
  Drawing drawing{{.page = page.size(), .quarter_turns = quarter_turns, .density = Geometry::Density::kept}};
  drawing.options.filter = options.filter;
  page.set_fill(drawing, options.fill);
  drawing.keeps_depth = options.keep_depth;
  drawing.keeps_tones = true;
  if (degrees == 0) return drawing;
  const Transform turn =
      turning(degrees, quarter_turns % 2 == 0 ? page.pixel_aspect() : 1 / page.pixel_aspect());
  const Size turned = drawing.size = drawing.turned_size();
  if (options.canvas == DeskewCanvas::fit) {
    const auto [low, high] = mapped_bounds(turn, {}, {1.0 * turned.width, 1.0 * turned.height});
    drawing.size = checked_size(std::ceil(high.x - low.x), std::ceil(high.y - low.y), page.depth());
  }
  drawing.warp = between_centres(turned, turn, drawing.size);
  return drawing;
}

double degrees_to_turn(measure::Skew skew, const DeskewOptions& options) {
  const bool is_slight = std::abs(skew.degrees) < options.least_degrees;
  return skew.confidence < measure::trusted_confidence || is_slight ? 0 : skew.degrees;
}

Correction on_canvas(const Page& page, const DeskewOptions& options, int quarter_turns, double degrees) {
  Correction correction{turned_on_paper(page, options, quarter_turns, degrees), degrees};
  if (!options.crops()) return correction;
  const Outline& found = page.outline(true);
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

Correction rotation_on_paper(const Page& page, const DeskewOptions& options, double degrees) {
  require_finite(degrees, "the angle");
  int quarter_turns = 0;
  const double rest = std::remquo(degrees, 90, &quarter_turns) + 0.0;  // never -0
  return on_canvas(page, options, quarter_turns & 3, rest);
}

Correction correction_for(const Page& page, measure::Skew skew) {
  const double degrees = degrees_to_turn(skew, {});
  return {turned_on_paper(page, {}, 0, degrees), degrees, skew.confidence};
}

Correction find_correction(const Page& page, const DeskewOptions& options) {
  if (options.crops()) page.outline(true);  // or the turn might find it first, without the content
  const measure::Survey& seen = page.survey();
  const measure::Skew found =
      options.ignores_surroundings && options.crops()
          ? measure::find_skew(seen, mapped(seen.from_page(page.size()), page.outline(true).corners))
          : measure::find_skew(seen);
  const measure::Skew skew = found.within(options.max_degrees);
  const Turn turn = options.orient
                        ? find_turn(page, options.samples_letters ? Voters::sample : Voters::on_sheet, found)
                        : Turn{};
  Correction correction = on_canvas(page, options, turn.quarter_turns, degrees_to_turn(skew, options));
  correction.confidence = skew.confidence;
  turn.report_in(correction);
  if (skew.confidence < measure::trusted_confidence && !seen.is_blank()) correction.doubts |= doubt_of_angle;
  return correction;
}

}  // namespace pixwarp::jobs
