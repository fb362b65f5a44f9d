// Values on a grid, in plain order, which is easier to measure than an image's packed words.
#pragma once

#include <vector>

#include "geometry/point.h"
#include "image/image.h"

namespace pixwarp::measure {

template <class T>
struct Field {
  int width = 0;
  int height = 0;
  std::vector<T> values;

  Field() = default;
  explicit Field(Size size)
      : width(size.width), height(size.height), values(static_cast<size_t>(width) * height) {}

  Size size() const { return {width, height}; }
  T* row(int y) { return values.data() + static_cast<ptrdiff_t>(y) * width; }
  const T* row(int y) const { return values.data() + static_cast<ptrdiff_t>(y) * width; }
  T& at(int x, int y) { return row(y)[x]; }
  const T& at(int x, int y) const { return row(y)[x]; }

  bool holds(Point p) const { return p.x > -0.5 && p.y > -0.5 && p.x < width - 0.5 && p.y < height - 0.5; }

  // Of any finite point: the edge goes on for ever.
  const T& nearest(Point p) const {
    return at(static_cast<int>(std::clamp(p.x + 0.5, 0.0, width - 1.0)),
              static_cast<int>(std::clamp(p.y + 0.5, 0.0, height - 1.0)));
  }
};

using Levels = Field<uint8_t>;

// In a grid that is this many times as fine.
inline Point rescaled(Point p, double factor) { return (p + Point{0.5, 0.5}) * factor - Point{0.5, 0.5}; }

// The value with that share of the others below it. There must be one.
template <class T>
T quantile(std::vector<T> values, double share) {
  const auto place = values.begin() + static_cast<ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

// Where the parabola through three values turns, in steps from the middle one.
inline double peak_offset(double before, double middle, double after) {
  const double bend = before - 2 * middle + after;
  return bend != 0 ? (before - after) / (2 * bend) : 0;
}

}  // namespace pixwarp::measure
