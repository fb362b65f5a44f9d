#include "jobs/resize.h"

#include <algorithm>

#include "runtime/error.h"

namespace pixwarp::jobs {
namespace {

Drawing resized(const Page& page, Point sides, warp::Filter filter) {
  Drawing drawing = resizing(page.size(), page.depth(), sides);
  drawing.options.filter = filter_for_resizing(filter, page.depth());
  drawing.drop_idle_warp();
  return drawing;
}

}  // namespace

void check_factors(Point factors) {
  require(is_finite(factors) && factors.x > 0 && factors.y > 0, "the factors are ", factors.x, " and ",
          factors.y, "; expected positive numbers");
}

void check_wanted_size(Size size) {
  require(size.width >= 0 && size.height >= 0 && size != Size{}, "the size is ", size.width, " x ",
          size.height, "; expected positive sides, of which one may be 0");
}

Point sides_for(Size asked, Size page) {
  if (asked == Size{}) asked = page;
  const double width = asked.width > 0 ? asked.width : 1.0 * page.width * asked.height / page.height;
  return {width, asked.height > 0 ? asked.height : width * page.height / page.width};
}

Drawing scaled_by(const Page& page, Point factors, warp::Filter filter) {
  check_factors(factors);
  return resized(page, {page.size().width * factors.x, page.size().height * factors.y}, filter);
}

Drawing scaled_to(const Page& page, Size size, warp::Filter filter) {
  check_wanted_size(size);
  return resized(page, sides_for(size, page.size()), filter);
}

Drawing thumbnail_of(const Page& page, Size box) {
  check_wanted_size(box);
  const Size size = page.size();
  const double aspect = page.pixel_aspect();
  const Point on_paper{size.width * std::min(1 / aspect, 1.0), size.height * std::min(aspect, 1.0)};
  const auto allowed = [](int bound, double side) { return bound > 0 ? bound / side : 1; };
  const double factor = std::min({allowed(box.width, on_paper.x), allowed(box.height, on_paper.y), 1.0});
  Drawing drawing = resizing(size, page.depth(), on_paper * factor);
  drawing.options.filter = warp::Filter::linear;
  return drawing;
}

}  // namespace pixwarp::jobs
