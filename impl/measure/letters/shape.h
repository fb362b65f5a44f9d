// The shape of a glyph, whatever its size, weight or exact proportions: which way its outline faces, where.
#pragma once

#include <array>

#include "geometry/point.h"

namespace pixwarp::measure::letters {

// A glyph stretched to fill a small square.
class Sketch {
 public:
  static constexpr int side = 12;

  // For a glyph within these bounds. A narrow one is centred rather than stretched to a block.
  explicit Sketch(const Bounds& bounds);

  // Adds a square pixel of ink.
  void add_pixel(Point centre);

  // Draws with a round pen.
  void add_stroke(Point from, Point to, double radius);

  // For x and y from -margin to side + margin.
  static constexpr int margin = 2;
  float at(int x, int y) const { return cells_[y + margin][x + margin]; }

 private:
  Point in_cells(Point p) const;

  Point centre_;
  Point scale_;
  std::array<std::array<float, side + 2 * margin>, side + 2 * margin> cells_{};
};

class Shape {
 public:
  explicit Shape(const Sketch& sketch);

  Shape upside_down() const;

  // 1 for the same shape, and 0 for one with nothing in common.
  double likeness(const Shape& other) const;

 private:
  static constexpr size_t zones = 4;  // each way
  static constexpr size_t facings = 8;
  static constexpr int unit = 4096;

  std::array<int16_t, zones * zones * facings> amounts_{};  // of length `unit`
};

}  // namespace pixwarp::measure::letters
