#include "geometry/motion.h"

#include "runtime/error.h"

namespace pixwarp {
namespace {

Motion checked(const Motion& motion) {
  for (const float value : motion.matrix()) require_finite(value, "an argument");
  return motion;
}

Rect moved(const Region& box, const Motion& motion) {
  if (box.rect().empty()) return {};
  Bounds bounds;
  for (const Point corner :
       corners_between({1.0 * box.x, 1.0 * box.y}, {box.x + (box.width - 1.0), box.y + (box.height - 1.0)})) {
    const FloatPoint landed = motion.apply(static_cast<float>(corner.x), static_cast<float>(corner.y));
    bounds.include({landed.x, landed.y});
  }
  const int64_t x = to_pixel(bounds.low.x);
  const int64_t y = to_pixel(bounds.low.y);
  const Rect kept =
      clip_to_quadrant({x, y, to_pixel(bounds.high.x) - x + 1, to_pixel(bounds.high.y) - y + 1});
  return kept.empty() ? Rect{} : kept;
}

}  // namespace

Motion Motion::from_matrix(const float* first_six) {
  Motion motion{{0, 0, 0, 0, 0, 0, 0, 0, 1}};
  std::copy_n(first_six, 6, motion.m.begin());
  return checked(motion);
}

Motion Motion::translation(float dx, float dy) { return checked({{1, 0, dx, 0, 1, dy, 0, 0, 1}}); }
Motion Motion::scaling(float x_factor, float y_factor) {
  return checked({{x_factor, 0, 0, 0, y_factor, 0, 0, 0, 1}});
}

Motion Motion::rotation(FloatPoint centre, float angle) {
  const auto cosine = static_cast<float>(std::cos(double{angle}));
  const auto sine = static_cast<float>(std::sin(double{angle}));
  return checked({{cosine, -sine, 0, sine, cosine, 0, 0, 0, 1}, centre});
}

std::array<float, 9> Motion::matrix() const {
  std::array<float, 9> folded = m;
  folded[2] += static_cast<float>(centre.x * (1.0 - m[0]) - centre.y * m[1]);
  folded[5] += static_cast<float>(centre.y * (1.0 - m[4]) - centre.x * m[3]);
  return folded;
}

FloatPoint Motion::apply(float x, float y) const {
  const float dx = x - centre.x;
  const float dy = y - centre.y;
  return {centre.x + m[0] * dx + m[1] * dy + m[2], centre.y + m[3] * dx + m[4] * dy + m[5]};
}

Owned<PointArray> moved(const PointArray& points, const Motion& motion) {
  auto result = make_array<PointArray>(points.count);
  for (int i = 0; i < points.count; ++i) {
    const FloatPoint point = motion.apply(points.x[i], points.y[i]);
    result->add(point.x, point.y);
  }
  return result;
}

Owned<BoxArray> moved(const BoxArray& boxes, const Motion& motion) {
  auto result = make_array<BoxArray>(boxes.count);
  for (int i = 0; i < boxes.count; ++i) result->add(make_box(moved(boxes.at(i), motion)));
  return result;
}

std::vector<float> product(const float* square, std::span<const float> right, size_t size) {
  const size_t columns = right.size() / size;
  std::vector<float> result(right.size());
  for (size_t cell = 0; cell < result.size(); ++cell) {
    for (size_t k = 0; k < size; ++k)
      result[cell] += square[cell / columns * size + k] * right[k * columns + cell % columns];
    require_finite(result[cell], "an entry of the product");
  }
  return result;
}

}  // namespace pixwarp
