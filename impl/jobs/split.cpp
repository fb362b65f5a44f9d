#include "jobs/split.h"

#include "jobs/turn.h"
#include "measure/confidence.h"
#include "measure/outline/spread.h"

namespace pixwarp::jobs {
namespace {

// What lies to the right of a line as one walks along it. It is cut by whole pixels, and the wedge that a
// slanted line leaves of the other half is painted over.
Correction half_beside(const Page& page, const Straight& line, const measure::outline::Gutter& gutter) {
  const Quad frame = frame_of(page.size());
  const Quad half = with_side(frame, line.direction.y > 0 ? 1 : 3, line);
  Bounds box;
  for (const Point corner : half) box.include(corner);
  box = intersection(box, {frame[0], frame[2]});
  const Point first{std::floor(box.low.x + 1), 0};
  const Size size{std::max(static_cast<int>(std::floor(box.high.x + 1) - first.x), 1), page.size().height};
  Correction correction{reframing(page.size(), first, size), 0, gutter.confidence, 0, half};
  correction.drawing.keeps_tones = true;
  correction.drawing.options.border = warp::Border::repeat;
  correction.drawing.options.colour = gutter.paper;
  correction.drawing.masks = {Mask::left_of({line.origin - first, line.direction}, gutter.paper, true)};
  return correction;
}

// A line along the text may be a letter's crease or a printed bar. Only vertical script runs along a gutter.
bool is_letter_on_its_side(const Page& page, const measure::outline::Gutter& gutter) {
  return !page.is_known_upright() && page.survey().runs_down_the_page() &&
         (gutter.may_be_crease || find_turn(page, Voters::all).quarter_turns % 2 == 1);
}

std::vector<Correction> halves_of(const Page& page, PageOrder order, bool is_forced) {
  measure::outline::Gutter gutter = measure::outline::find_gutter(page.planes());
  if (gutter.confidence >= measure::trusted_confidence && is_letter_on_its_side(page, gutter)) {
    gutter.confidence = 0;
    gutter.is_in_doubt = true;
  }
  const bool is_sure = gutter.confidence >= measure::trusted_confidence;
  if ((!is_sure && !is_forced) || page.size().width < 2)
    return {{.drawing = {{page.size()}},
             .confidence = gutter.confidence,
             .doubts = gutter.is_in_doubt ? doubt_of_gutter : 0}};
  const Straight& down = gutter.line;
  std::vector halves{half_beside(page, down, gutter),
                     half_beside(page, {down.origin, down.direction * -1}, gutter)};
  for (Correction& half : halves) half.doubts = is_sure ? 0 : doubt_of_gutter;
  if (order == PageOrder::right_to_left) std::swap(halves[0], halves[1]);
  return halves;
}

}  // namespace

Job splitting_job(PageOrder order, bool is_forced) {
  return {{{"split", [=](const Page& page) { return halves_of(page, order, is_forced); }}}};
}

}  // namespace pixwarp::jobs
