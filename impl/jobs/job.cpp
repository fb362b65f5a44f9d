#include "jobs/job.h"

#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

Correction by_warp(Drawing drawing) {
  drawing.keeps_depth = true;
  const Transform forward = drawing.transform();
  const auto stays = [&](Point point) { return length(forward.apply(point) - point) < 1e-9; };
  const auto corners = corners_between({}, {1.0 * drawing.page.width, 1.0 * drawing.page.height});
  if (std::all_of(corners.begin(), corners.end(), stays) && drawing.size == drawing.page &&
      drawing.options.border != warp::Border::transparent) {
    drawing.warp.reset();
  }
  return {drawing};
}

Correction keeping_depth(Correction correction) {
  correction.drawing.keeps_depth = true;
  return correction;
}

template <class Options>
Options for_page(Options options, const Origin& origin) {
  options.is_damaged = origin.is_damaged;
  return options;
}

Correction resized(const Image& page, Point sides, warp::Filter filter) {
  Drawing drawing = resizing(page, sides);
  drawing.options.filter = filter_for_resizing(filter, page);
  return by_warp(drawing);
}

// A side of 0 keeps the page's proportions, and two keep its size.
Point sides_for(Size asked, Size page) {
  if (asked == Size{}) asked = page;
  const double width = asked.width > 0 ? asked.width : 1.0 * page.width * asked.height / page.height;
  return {width, asked.height > 0 ? asked.height : width * page.height / page.width};
}

auto pixels_at(Size asked) {
  return [=](Size page) { return sides_for(asked, page).x * sides_for(asked, page).y; };
}

auto pixels_around(const Transform& forward) {
  return [=](Size page) {
    Bounds bounds;
    for (const Point corner : frame_of(page.width, page.height)) bounds.include(forward.apply(corner));
    return (bounds.high.x - bounds.low.x) * (bounds.high.y - bounds.low.y);
  };
}

}  // namespace

Job keeping_job() {
  return {[](const Image& page, const Origin&) { return Correction{{page.size()}}; }};
}

Job deskewing_job(DeskewOptions options) {
  options.keep_depth = true;
  return {[=](const Image& page, const Origin& origin) {
    return find_correction(page, for_page(options, origin));
  }};
}

Job rotating_job(double degrees, DeskewOptions options) {
  require_finite(degrees, "the angle");
  options.keep_depth = true;
  Job job{[=](const Image& page, const Origin& origin) {
    return rotation_on_paper(page, for_page(options, origin), degrees);
  }};
  if (options.canvas == DeskewCanvas::fit)
    job.result_pixels = pixels_around(rotation({}, std::fmod(degrees, 360) * measure::radians_per_degree));
  return job;
}

Job warping_job(const Transform& forward, const warp::WarpOptions& options) {
  require(options.border != warp::Border::keep,
          "a job has no image whose pixels it could keep outside the page");
  Job job{[=](const Image& page, const Origin&) {
    const Rect canvas = warp::GeneralWarp(page, forward, options, page.size()).canvas();
    const Point origin{static_cast<double>(canvas.x), static_cast<double>(canvas.y)};
    return by_warp({page.size(),
                    0,
                    compose(forward, translation(origin * -1)),
                    {static_cast<int>(canvas.width), static_cast<int>(canvas.height)},
                    {options.filter, options.border, options.colour, false, std::nullopt}});
  }};
  if (const auto canvas = options.canvas)
    job.result_pixels = pixels_at({static_cast<int>(canvas->width), static_cast<int>(canvas->height)});
  if (options.fit_canvas) job.result_pixels = pixels_around(forward);
  return job;
}

Job rectifying_job(std::vector<Point> corners, Size size) {
  rectification(*make_image({1, 1}, 1), corners,
                size);  // so that bad corners fail now, and not on every page
  return {[corners = std::move(corners), size](const Image& page, const Origin&) {
            Correction correction = by_warp(rectification(page, corners, size));
            std::ranges::copy(corners, correction.corners.emplace().begin());
            return correction;
          },
          pixels_at(size)};
}

Job rectifying_job(const RectifyOptions& options) {
  check_asked_size(options.size);
  return {[=](const Image& page, const Origin& origin) {
            RectifyOptions own = for_page(options, origin);
            if (own.focal_length == 0) own.focal_length = origin.focal_length();
            return keeping_depth(find_rectification(page, own));
          },
          pixels_at(options.size)};
}

Job aligning_job(const Aligner& aligner) {
  return {[=](const Image& page, const Origin&) { return keeping_depth(aligner(page)); },
          pixels_at(aligner.size()), bytes_held_by(aligner.form())};
}

Job scaling_job(Point factors, warp::Filter filter) {
  require(is_finite(factors) && factors.x > 0 && factors.y > 0, "the factors are ", factors.x, " and ",
          factors.y, "; expected positive numbers");
  return {[=](const Image& page, const Origin&) {
            return resized(page, {page.width * factors.x, page.height * factors.y}, filter);
          },
          [=](Size page) { return pixels_in(page) * factors.x * factors.y; }};
}

Job resizing_job(Size size, warp::Filter filter) {
  check_wanted_size(size);
  return {
      [=](const Image& page, const Origin&) { return resized(page, sides_for(size, page.size()), filter); },
      pixels_at(size)};
}

}  // namespace pixwarp::jobs
