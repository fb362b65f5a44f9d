#include "jobs/mask.h"

#include "image/fill.h"
#include "raster/rasterop.h"

namespace pixwarp::jobs {

Mask Mask::left_of(const Straight& side, Word colour, bool is_paper) {
  const Point normal = side.normal();
  return {{normal.x, normal.y, -dot(normal, side.origin)}, colour, is_paper};
}

bool Mask::covers_any_of(Size size) const {
  return std::ranges::any_of(corners_between({}, {size.width - 1.0, size.height - 1.0}),
                             [&](Point corner) { return weight(corner) < 0; });
}

Mask Mask::mapped(const Transform& forward, Size size) const {
  const std::array<double, 9> back = forward.inverse().m;
  // A matrix and its negative are the same map.
  const double sign = std::copysign(1.0, forward.weight({size.width / 2.0, size.height / 2.0}));
  Mask result = *this;
  for (size_t i = 0; i < 3; ++i)
    result.line[i] = sign * (line[0] * back[i] + line[1] * back[3 + i] + line[2] * back[6 + i]);
  return result;
}

void Mask::paint(Image& image) const {
  const Word value =
      image.colormap != nullptr ? image.colormap->nearest(colour) : value_for_colour(image, colour);
  const double width = image.width;
  for (int y = 0; y < image.height; ++y) {
    const double at_start = weight({0, 1.0 * y});
    const double at_end = weight({width - 1, 1.0 * y});
    if (!(at_start < 0 || at_end < 0)) continue;
    const auto crossing = [&] { return (width - 1) * at_start / (at_start - at_end); };
    const auto first = static_cast<int64_t>(at_start < 0 ? 0 : std::floor(crossing()) + 1);
    const auto end = static_cast<int64_t>(at_end < 0 ? width : std::ceil(crossing()));
    raster::fill_rect(image, {first, y, end - first, 1}, value);
  }
}

}  // namespace pixwarp::jobs
