#include "jobs/steps.h"

#include "jobs/turn.h"
#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

Correction unless_idle(Correction correction) {
  correction.drawing.drop_idle_warp();
  return correction;
}

Correction resized(const Page& page, Point sides, warp::Filter filter) {
  Drawing drawing = resizing(page.size(), page.depth(), sides);
  drawing.options.filter = filter_for_resizing(filter, page.depth());
  return unless_idle({drawing});
}

// A side of 0 keeps the page's proportions, and two keep its size.
Point sides_for(Size asked, Size page) {
  if (asked == Size{}) asked = page;
  const double width = asked.width > 0 ? asked.width : 1.0 * page.width * asked.height / page.height;
  return {width, asked.height > 0 ? asked.height : width * page.height / page.width};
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

Job warping_job(const Transform& forward, const warp::WarpOptions& options) {
  require(options.border != warp::Border::keep,
          "a job has no image whose pixels it could keep outside the page");
  Job job = job_of("warp", [=](const Page& page) {
    const Rect canvas = warp::canvas_for(forward, page.size(), page.depth(), options, page.size());
    const Point origin{static_cast<double>(canvas.x), static_cast<double>(canvas.y)};
    const Size size{static_cast<int>(canvas.width), static_cast<int>(canvas.height)};
    return unless_idle({{{page.size(), 0, compose(forward, translation(origin * -1)), size},
                         {options.filter, options.border, options.colour, false, std::nullopt}}});
  });
  if (const auto canvas = options.canvas)
    job.steps[0].result_pixels =
        pixels_at({static_cast<int>(canvas->width), static_cast<int>(canvas->height)});
  if (options.fit_canvas) job.steps[0].result_pixels = pixels_around(forward);
  return job;
}

Job rectifying_job(std::vector<Point> corners, Size size) {
  rectification(Page(*make_image({1, 1}, 1)), corners,
                size);  // so that bad corners fail now, and not on every page
  const auto find = [corners = std::move(corners), size](const Page& page) {
    return unless_idle(rectification(page, corners, size));
  };
  return job_of("rectify", find, pixels_at(size));
}

Job rectifying_job(const RectifyOptions& options) {
  check_asked_size(options.size);
  const auto find = [=](const Page& page) { return find_rectification(page, options); };
  return job_of("rectify", find, pixels_at(options.size));
}

Job aligning_job(const Aligner& aligner) {
  const auto find = [=](const Page& page) { return aligner(page.pixels()); };
  Job job = job_of("align", find, pixels_at(aligner.size()));
  job.bytes_held = bytes_held_by(aligner.form());
  return job;
}

Job scaling_job(Point factors, warp::Filter filter) {
  require(is_finite(factors) && factors.x > 0 && factors.y > 0, "the factors are ", factors.x, " and ",
          factors.y, "; expected positive numbers");
  const auto find = [=](const Page& page) {
    return resized(page, {page.size().width * factors.x, page.size().height * factors.y}, filter);
  };
  return job_of("scale", find, [=](Size page, Point) { return pixels_in(page) * factors.x * factors.y; });
}

Job resizing_job(Size size, warp::Filter filter) {
  check_wanted_size(size);
  const auto find = [=](const Page& page) { return resized(page, sides_for(size, page.size()), filter); };
  return job_of("scale", find, pixels_at(size));
}

}  // namespace pixwarp::jobs
