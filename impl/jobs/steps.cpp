#include "jobs/steps.h"

#include "jobs/resize.h"
#include "jobs/turn.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

Correction unless_idle(Correction correction) {
  correction.drawing.drop_idle_warp();
  return correction;
}

auto pixels_at(Size asked) {
  return [=](Size page, Point) { return sides_for(asked, page).x * sides_for(asked, page).y; };
}

auto pixels_around(const Transform& forward) {
  return [=](Size page, Point) {
    Bounds bounds;
    for (const Point corner : frame_of(page)) bounds.include(forward.apply(corner));
    return bounds.sides().x * bounds.sides().y;
  };
}

}  // namespace

Job keeping_job() {
  return job_of("keep", [](const Page& page) { return Correction{{{page.size()}}}; });
}

Job orienting_job() {
  return job_of("orient", [](const Page& page) { return turned(page, find_turn(page, Voters::sample)); });
}

Job deskewing_job(const DeskewOptions& options) {
  return job_of("deskew", [=](const Page& page) { return find_correction(page, options); });
}

Job rotating_job(double degrees, const DeskewOptions& options) {
  require_finite(degrees, "the angle");
  Job job = job_of("rotate", [=](const Page& page) { return rotation_on_paper(page, options, degrees); });
  if (options.canvas == DeskewCanvas::fit)
    job.steps[0].result_pixels =
        pixels_around(rotation({}, std::fmod(degrees, 360) * measure::radians_per_degree));
  return job;
}

Job warping_job(const Transform& forward, const WarpChoices& options) {
  require(options.fill.border != warp::Border::keep,
          "a job has no image whose pixels it could keep outside the page");
  Job job = job_of("warp", [=](const Page& page) {
    const Rect canvas =
        warp::canvas_for(forward, page.size(), page.depth(), options.with_colour(0), page.size());
    const Point origin{static_cast<double>(canvas.x), static_cast<double>(canvas.y)};
    const Size size{static_cast<int>(canvas.width), static_cast<int>(canvas.height)};
    Drawing drawing{{page.size(), 0, compose(forward, translation(origin * -1)), size},
                    {.filter = options.filter}};
    page.set_fill(drawing, options.fill);
    return unless_idle({drawing});
  });
  if (const auto canvas = options.canvas)
    job.steps[0].result_pixels =
        pixels_at({static_cast<int>(canvas->width), static_cast<int>(canvas->height)});
  if (options.fit_canvas) job.steps[0].result_pixels = pixels_around(forward);
  return job;
}

Job rectifying_job(const RectifyOptions& options) {
  check_rectify_options(options);
  const auto find = [=](const Page& page) {
    return options.corners ? unless_idle(find_rectification(page, options))
                           : find_rectification(page, options);
  };
  return job_of("rectify", find, pixels_at(options.size));
}

Job aligning_job(const Aligner& aligner) {
  const auto find = [=](const Page& page) { return aligner(page); };
  Job job = job_of("align", find, pixels_at(aligner.size()));
  job.bytes_held = bytes_held_by(aligner.form());
  return job;
}

Job scaling_job(Point factors, warp::Filter filter) {
  check_factors(factors);
  const auto find = [=](const Page& page) { return Correction{scaled_by(page, factors, filter)}; };
  return job_of("scale", find, [=](Size page, Point) { return pixels_in(page) * factors.x * factors.y; });
}

Job resizing_job(Size size, warp::Filter filter) {
  check_wanted_size(size);
  const auto find = [=](const Page& page) { return Correction{scaled_to(page, size, filter)}; };
  return job_of("scale", find, pixels_at(size));
}

Job thumbnail_job(Size box) {
  check_wanted_size(box);
  Job job = job_of("thumbnail", [=](const Page& page) { return Correction{thumbnail_of(page, box)}; });
  job.steps[0].keeps_depth = false;
  return job;
}

}  // namespace pixwarp::jobs
