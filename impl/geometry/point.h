#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

namespace pixwarp {

enum class Axis { horizontal, vertical };

// Pixel centres are at integers; y grows downward.
struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
};

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double length(Point a) { return std::sqrt(a.x * a.x + a.y * a.y); }
inline bool is_finite(Point a) { return std::isfinite(a.x) && std::isfinite(a.y); }

// Among the centres of an image's pixels.
inline bool is_within(Point p, int width, int height) {
  return p.x >= 0 && p.y >= 0 && p.x <= width - 1 && p.y <= height - 1;
}

// Clockwise from the top left.
inline std::array<Point, 4> corners_between(Point low, Point high) {
  return {low, {high.x, low.y}, high, {low.x, high.y}};
}

struct Bounds {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};

  void include(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }

  Point sides() const { return high - low; }
  bool has_area() const { return low.x < high.x && low.y < high.y; }
  Bounds grown(Point by) const { return {low - by, high + by}; }
};

inline Bounds intersection(const Bounds& a, const Bounds& b) {
  return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
          {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

inline Bounds joined(Bounds a, const Bounds& b) {
  if (!b.has_area()) return a;
  a.include(b.low);
  a.include(b.high);
  return a;
}

// The first pixel and the size of the least block of pixels that covers the bounds.
std::pair<Point, Point> pixels_covering(const Bounds& bounds);

// 64 bits wide, so that sums of any two int32 coordinates are safe.
struct Rect {
  int64_t x = 0;
  int64_t y = 0;
  int64_t width = 0;
  int64_t height = 0;

  bool empty() const { return width <= 0 || height <= 0; }
  Rect moved(int64_t dx, int64_t dy) const { return {x + dx, y + dy, width, height}; }
};

inline Rect intersection(const Rect& a, const Rect& b) {
  const int64_t x = std::max(a.x, b.x);
  const int64_t y = std::max(a.y, b.y);
  return {x, y, std::min(a.x + a.width, b.x + b.width) - x, std::min(a.y + a.height, b.y + b.height) - y};
}

// trunc(value + 0.5), which is how Leptonica rounds. Refuses what an int32 can't hold.
int to_pixel(double value);

// The same for a value that is already whole, and may be negative.
inline int to_whole(double value) { return to_pixel(value - 0.5); }

}  // namespace pixwarp
