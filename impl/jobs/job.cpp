#include "jobs/job.h"

#include "jobs/rectify.h"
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

Correction resized(const Image& page, Point sides, warp::Filter filter) {
  Drawing drawing = resizing(page, sides);
  drawing.options.filter = filter_for_resizing(filter, page);
  return by_warp(drawing);
}

}  // namespace

Job keeping_job() {
  return [](const Image& page) { return Correction{{page.size()}}; };
}

Job deskewing_job(DeskewOptions options) {
  options.keep_depth = true;
  return [=](const Image& page) { return find_correction(page, options); };
}

Job rotating_job(double degrees, DeskewOptions options) {
  require_finite(degrees, "the angle");
  options.keep_depth = true;
  return [=](const Image& page) { return rotation_on_paper(page, options, degrees); };
}

Job warping_job(const Transform& forward, const warp::WarpOptions& options) {
  require(options.border != warp::Border::keep,
          "a job has no image whose pixels it could keep outside the page");
  return [=](const Image& page) {
    const Rect canvas = warp::GeneralWarp(page, forward, options, page.size()).canvas();
    const Point origin{static_cast<double>(canvas.x), static_cast<double>(canvas.y)};
    return by_warp({page.size(),
                    0,
                    compose(forward, translation(origin * -1)),
                    {static_cast<int>(canvas.width), static_cast<int>(canvas.height)},
                    {options.filter, options.border, options.colour, false, std::nullopt}});
  };
}

Job rectifying_job(std::vector<Point> corners, Size size) {
  rectification({1, 1}, 1, corners, size);  // so that bad corners fail now, and not on every page
  return [corners = std::move(corners), size](const Image& page) {
    Correction correction = by_warp(rectification(page.size(), page.depth, corners, size));
    std::ranges::copy(corners, correction.corners.emplace().begin());
    return correction;
  };
}

Job rectifying_job(Size size) {
  check_asked_size(size);
  return [=](const Image& page) { return keeping_depth(find_rectification(page, size)); };
}

Job aligning_job(Aligner aligner) {
  return [aligner = std::move(aligner)](const Image& page) { return keeping_depth(aligner(page)); };
}

Job scaling_job(Point factors, warp::Filter filter) {
  require(is_finite(factors) && factors.x > 0 && factors.y > 0, "the factors are ", factors.x, " and ",
          factors.y, "; expected positive numbers");
  return [=](const Image& page) {
    return resized(page, {page.width * factors.x, page.height * factors.y}, filter);
  };
}

Job resizing_job(Size size, warp::Filter filter) {
  check_wanted_size(size);
  return [=](const Image& page) {
    const double width = size.width > 0 ? size.width : 1.0 * page.width * size.height / page.height;
    return resized(page, {width, size.height > 0 ? size.height : width * page.height / page.width}, filter);
  };
}

}  // namespace pixwarp::jobs
