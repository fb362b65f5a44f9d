#include "jobs/automatic.h"

#include "jobs/crop.h"
#include "jobs/dewarp.h"
#include "jobs/steps.h"
#include "jobs/turn.h"
#include "measure/keystone.h"
#include "measure/outline/sheet.h"
#include "measure/surroundings.h"

namespace pixwarp::jobs {
namespace {

using measure::outline::Outline;

// In degrees. A page that needs nothing else is left this crooked, which is further than two estimates of one
// page differ. So a second run finds nothing to do.
constexpr double tolerated_skew = 0.2;

// In degrees. Text that is more slanted on a flattened sheet is curled, and may run faintly out to its edge.
constexpr double widest_slant_on_sheet = 1;

// Below this confidence, an outline may be a shadow's or a margin's, and is checked against the text.
constexpr double sure_outline = 4;

// As a share of its diagonal, which is a third of a millimetre on A4. A fold that matters makes twice as
// much.
constexpr double waver_of_flat_paper = 0.001;

bool is_worth_cropping(const Page& page, const Outline& outline) {
  return outline.cut_count() < 4 && !outline.has_second_sheet &&
         measure::is_worth_cropping(page.planes(), outline);
}

// A folded letter may show its folds only at its edges, which a scanner would have pressed flat.
Correction flattened_if_bent(const Page& page, const DeskewOptions& options) {
  const Outline& outline = page.outline(true);
  const measure::Keystone keystone{outline.corners, page.pixel_aspect(), page.true_resolution().has_value()};
  const bool has_straight_edges =
      outline.waver < waver_of_flat_paper * length(outline.corners[2] - outline.corners[0]);
  return dewarping_if_bent(page, options,
                           outline.cut_count() < 4 && !has_straight_edges && keystone.is_plain());
}

Correction flattened_if_photograph(const Page& page, const DeskewOptions& options) {
  if (page.is_dewarped()) return {{{page.size()}}};
  const Outline& outline = page.outline(true);
  if (outline.cut_count() > 2 || measure::outline::fills(outline, page.size()) ||
      !is_worth_cropping(page, outline))
    return {{{page.size()}}};
  // The outline knows the paper's colour better than the photograph's edges do.
  const auto fill = options.fill.colour ? std::optional(options.fill) : std::nullopt;
  Correction flattening = find_rectification(page, {.fill = fill, .filter = options.filter});
  const measure::Keystone keystone{*flattening.corners, page.pixel_aspect(),
                                   page.true_resolution().has_value(),
                                   outline.cut_count() == 0 && outline.confidence > sure_outline};
  flattening.is_photograph = keystone.is_borne_out(
      flattening.drawing.transform(), page.size(), [&]() -> auto& { return page.survey(); });
  if (flattening.is_photograph) return flattening;
  return {.drawing = {{page.size()}}, .doubts = keystone.is_beyond_any_leaf() ? doubt_of_outline : 0};
}

Correction levelled_and_cropped(const Page& page, int skipped, DeskewOptions options) {
  const Outline* outline = (skipped & skip_crop) == 0 ? &page.outline(true) : nullptr;
  const bool crops = outline != nullptr && is_worth_cropping(page, *outline);
  options.canvas = crops                                             ? DeskewCanvas::page
                   : outline != nullptr && outline->has_second_sheet ? DeskewCanvas::fit
                                                                     : DeskewCanvas::same;
  options.orient = (skipped & skip_orient) == 0 && !page.is_known_upright();
  // Lines that fan out, as on a curled page, have no one angle.
  if (!crops)
    options.least_degrees =
        std::max(page.drawing().warp ? options.least_degrees : tolerated_skew, page.survey().fan());
  if ((skipped & skip_deskew) != 0 || page.is_dewarped()) options.least_degrees = HUGE_VAL;
  Correction correction = find_correction(page, options);
  if (crops) {
    mask_beyond(correction, *outline, options.fill);
  } else if (correction.drawing.warp) {
    const Quad all = frame_of(page.size());
    const bool holds_all = page.is_photograph() && std::abs(correction.degrees) > widest_slant_on_sheet;
    hold_content(correction, page,
                 holds_all ? std::vector(all.begin(), all.end()) : page.outline(true).content);
  }
  if (outline != nullptr && outline->is_in_doubt) correction.doubts |= doubt_of_outline;
  // A photograph's edges have made it level, even if its text can't.
  if ((skipped & skip_deskew) != 0 || page.is_dewarped() ||
      (page.is_photograph() && (correction.doubts & doubt_of_angle) != 0)) {
    correction.doubts &= ~doubt_of_angle;
    correction.confidence.reset();
  }
  return correction;
}

}  // namespace

Job automatic_job(int skipped, std::optional<PageOrder> order, const DeskewOptions& chosen) {
  const DeskewOptions options{.max_degrees = chosen.max_degrees,
                              .fill = chosen.fill,
                              .filter = chosen.filter,
                              .ignores_surroundings = true,
                              .samples_letters = true};
  Job job;
  // A gutter is looked for down the page.
  if (order && (skipped & skip_orient) == 0) job = orienting_job();
  if (order) job = chained(job, splitting_job(*order, false));
  if ((skipped & (skip_crop | skip_rectify | skip_dewarp)) == 0)
    job = chained(job, job_of("dewarp", [=](const Page& page) { return flattened_if_bent(page, options); }));
  if ((skipped & (skip_crop | skip_rectify)) == 0)
    job = chained(
        job, job_of("rectify", [=](const Page& page) { return flattened_if_photograph(page, options); }));
  return chained(
      job, job_of("deskew", [=](const Page& page) { return levelled_and_cropped(page, skipped, options); }));
}

}  // namespace pixwarp::jobs
