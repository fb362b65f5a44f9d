#include "jobs/dewarp.h"

#include "jobs/rectify.h"
#include "jobs/steps.h"
#include "measure/dewarp/dewarp.h"

namespace pixwarp::jobs {
namespace {

using measure::dewarp::Dewarping;

measure::dewarp::Capture capture_of(const Page& page, double focal_length) {
  // A page that an earlier step drew flat is no longer as the lens saw it.
  if (page.is_photograph()) return {page.size(), page.field_of_view()};
  return {page.size(), page.field_of_view(), focal_length > 0 ? focal_length : page.focal_length(),
          page.true_resolution(), page.pixel_aspect()};
}

Dewarping dewarping_of(const Page& page, double focal_length, bool is_cropped) {
  return measure::dewarp::find_dewarping(page.planes(), page.survey(), capture_of(page, focal_length),
                                         {page.outline(is_cropped), is_cropped});
}

Correction correction_for(const Page& page, const Dewarping& found, const DeskewOptions& options) {
  Correction correction{{{page.size()}}, 0, found.confidence};
  if (found.finding == Dewarping::Finding::unmended) correction.doubts = doubt_of_curl;
  if (found.finding != Dewarping::Finding::bent) return correction;
  Drawing& drawing = correction.drawing;
  drawing.warp = found.forward;
  drawing.size = checked_size(found.size.width, found.size.height, page.depth());
  drawing.density = page.pixel_aspect() == 1 ? Geometry::Density::kept : Geometry::Density::squared;
  drawing.options.filter = filter_for_resizing(options.filter, page.depth());
  page.set_fill(drawing, options.fill);
  if (!options.fill.colour) drawing.paper = found.fill;
  correction.is_dewarping = true;
  correction.is_photograph = found.is_photograph;
  return correction;
}

Correction requested_dewarping(const Page& page, const DeskewOptions& options, double focal_length) {
  const Dewarping found = dewarping_of(page, focal_length, options.crops());
  Correction correction = correction_for(page, found, options);
  if (found.finding == Dewarping::Finding::unknown && !page.survey().is_blank())
    correction.doubts = doubt_of_curl;
  return correction;
}

}  // namespace

Correction dewarping_if_bent(const Page& page, const DeskewOptions& options, bool edges_may_bend) {
  if (!edges_may_bend && !measure::dewarp::may_be_bent(page.survey(), capture_of(page, 0)))
    return {{{page.size()}}};
  Correction correction = correction_for(page, dewarping_of(page, 0, true), options);
  if (!correction.is_dewarping) correction.confidence.reset();
  return correction;
}

Job dewarping_job(const DeskewOptions& options, double focal_length) {
  check_focal_length(focal_length);
  Job job =
      job_of("dewarp", [=](const Page& page) { return requested_dewarping(page, options, focal_length); });
  if (options.orient) job = chained(job, orienting_job());
  if (!options.crops()) return job;
  return chained(job, job_of("crop", [=](const Page& page) { return rotation_on_paper(page, options, 0); }));
}

}  // namespace pixwarp::jobs
