#include "jobs/thumbnail.h"

#include "jobs/drawing.h"
#include "measure/paper.h"

namespace pixwarp::jobs {

ImagePtr thumbnail(const Image& page, Size box) {
  check_wanted_size(box);
  const double aspect = measure::pixel_aspect(page);
  const Point on_paper{page.width * std::min(1 / aspect, 1.0), page.height * std::min(aspect, 1.0)};
  const auto allowed = [](int bound, double side) { return bound > 0 ? bound / side : 1; };
  const double factor = std::min({allowed(box.width, on_paper.x), allowed(box.height, on_paper.y), 1.0});
  Drawing drawing = resizing(page.size(), page.depth, on_paper * factor);
  drawing.options.filter = warp::Filter::linear;
  return drawing.apply(page);
}

}  // namespace pixwarp::jobs
