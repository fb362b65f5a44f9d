#include "jobs/mask.h"

#include <vector>

#include "image/fill.h"
#include "raster/rasterop.h"

namespace pixwarp::jobs {
namespace {

// In pixels. A bent line is taken to be straight across a square of this side.
constexpr int bent_cell = 16;

// Along each side of an image, to find where a bent line crosses it.
constexpr int bent_steps = 64;

// The part of a row at which a weight that changes evenly between its ends is negative.
void fill_negative(Image& image, Word value, const Rect& row, double at_start, double at_end) {
  if (!(at_start < 0 || at_end < 0)) return;
  const auto width = static_cast<double>(row.width);
  const double crossing = (width - 1) * at_start / (at_start - at_end);
  const auto first = static_cast<int64_t>(at_start < 0 ? 0 : std::floor(crossing) + 1);
  const auto end = static_cast<int64_t>(at_end < 0 ? width : std::ceil(crossing));
  raster::fill_rect(image, {row.x + first, row.y, end - first, 1}, value);
}

// At every corner of the squares along a row.
std::vector<double> weights_along(const Mask& mask, int y, int width) {
  std::vector<double> weights;
  for (int64_t x = 0; x <= int64_t{width} + bent_cell; x += bent_cell) {
    const double weight = mask.weight({static_cast<double>(x), 1.0 * y});
    weights.push_back(std::isfinite(weight) ? weight : 0);
  }
  return weights;
}

void paint_bent(const Mask& mask, Image& image, Word value) {
  std::vector<double> below = weights_along(mask, 0, image.width);
  for (int top = 0; top < image.height; top += std::min(bent_cell, image.height - top)) {
    const std::vector<double> above = std::exchange(below, weights_along(mask, top + bent_cell, image.width));
    for (size_t i = 0; i + 1 < above.size(); ++i) {
      if (std::min({above[i], above[i + 1], below[i], below[i + 1]}) >= 0) continue;
      for (int y = 0; y < bent_cell; ++y) {
        const auto at = [&](size_t corner) {
          return std::lerp(above[corner], below[corner], 1.0 * y / bent_cell);
        };
        fill_negative(image, value, {static_cast<int64_t>(i) * bent_cell, top + y, bent_cell + 1, 1}, at(i),
                      at(i + 1));
      }
    }
  }
}

}  // namespace

double Mask::weight(Point p) const {
  if (unbent) p = unbent->apply(p);
  return line[0] * p.x + line[1] * p.y + line[2];
}

Mask Mask::left_of(const Straight& side, Word colour, bool is_paper) {
  const Point normal = side.normal();
  return {{normal.x, normal.y, -dot(normal, side.origin)}, colour, is_paper};
}

bool Mask::covers_any_of(Size size) const {
  const Quad corners = corners_between({}, {size.width - 1.0, size.height - 1.0});
  const int steps = unbent ? bent_steps : 1;  // along each side
  for (size_t side = 0; side < corners.size(); ++side) {
    for (int step = 0; step < steps; ++step) {
      if (weight(corners[side] + (corners[(side + 1) % 4] - corners[side]) * (1.0 * step / steps)) < 0)
        return true;
    }
  }
  return false;
}

Mask Mask::mapped(const Transform& forward, Size size) const {
  if (unbent || forward.chain)
    return {line, colour, is_paper, compose(forward.inverse(), unbent.value_or(Transform{}))};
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
  if (unbent) return paint_bent(*this, image, value);
  for (int y = 0; y < image.height; ++y)
    fill_negative(image, value, {0, y, image.width, 1}, weight({0, 1.0 * y}),
                  weight({image.width - 1.0, 1.0 * y}));
}

}  // namespace pixwarp::jobs
