#include "measure/letters/shape.h"

#include <numbers>
#include <numeric>

namespace pixwarp::measure::letters {
namespace {

constexpr double narrowest = 0.6;  // of the height
constexpr int last_cell = Sketch::side + 2 * Sketch::margin - 1;

// Shares an amount among the four whole positions around a point, which lies from 0 to `last`.
template <class Add>
void spread(Point at, int last, double amount, const Add& add) {
  const int x = std::min(static_cast<int>(at.x), last - 1);
  const int y = std::min(static_cast<int>(at.y), last - 1);
  const Point beyond = at - Point{1.0 * x, 1.0 * y};
  add(x, y, amount * (1 - beyond.x) * (1 - beyond.y));
  add(x + 1, y, amount * beyond.x * (1 - beyond.y));
  add(x, y + 1, amount * (1 - beyond.x) * beyond.y);
  add(x + 1, y + 1, amount * beyond.x * beyond.y);
}

Point clamped(Point p, double last) { return {std::clamp(p.x, 0.0, last), std::clamp(p.y, 0.0, last)}; }

}  // namespace

Sketch::Sketch(const Bounds& bounds) : centre_((bounds.low + bounds.high) * 0.5) {
  const Point size = bounds.high - bounds.low;
  scale_ = {side / std::max(size.x, narrowest * size.y), side / size.y};
}

Point Sketch::in_cells(Point p) const {
  return {(p.x - centre_.x) * scale_.x + last_cell / 2.0, (p.y - centre_.y) * scale_.y + last_cell / 2.0};
}

void Sketch::add_pixel(Point centre) {
  // A pixel that is larger than a cell goes in as several, or it would leave gaps.
  const int parts = static_cast<int>(std::max(scale_.x, scale_.y)) + 1;
  const double step = 1.0 / parts;
  for (int i = 0; i < parts * parts; ++i) {
    const int row = i / parts;
    const Point part = centre + Point{(i % parts + 0.5) * step - 0.5, (row + 0.5) * step - 0.5};
    spread(clamped(in_cells(part), last_cell), last_cell, scale_.x * scale_.y * step * step,
           [&](int x, int y, double amount) { cells_[y][x] += static_cast<float>(amount); });
  }
}

void Sketch::add_stroke(Point from, Point to, double radius) {
  const Point start = in_cells(from);
  const Point along = in_cells(to) - start;
  const double reach = radius * (scale_.x + scale_.y) / 2 + 0.75;  // the pen's edge is soft, as a scan's is
  const Point low = clamped(
      start + Point{std::min(along.x, 0.0) - reach + 1, std::min(along.y, 0.0) - reach + 1}, last_cell);
  const Point high =
      clamped(start + Point{std::max(along.x, 0.0) + reach, std::max(along.y, 0.0) + reach}, last_cell);
  const Point inverse = along * (1 / (along.x * along.x + along.y * along.y + 1e-9));
  for (int y = static_cast<int>(low.y); y <= high.y; ++y) {
    for (int x = static_cast<int>(low.x); x <= high.x; ++x) {
      const Point offset = Point{1.0 * x, 1.0 * y} - start;
      const double share = std::clamp(offset.x * inverse.x + offset.y * inverse.y, 0.0, 1.0);
      const double cover = std::min((reach - length(offset - along * share)) / 1.5, 1.0);
      cells_[y][x] = std::max(cells_[y][x], static_cast<float>(cover));
    }
  }
}

Shape::Shape(const Sketch& sketch) {
  std::array<double, zones * zones * facings> sums{};
  for (int y = -1; y <= Sketch::side; ++y) {
    for (int x = -1; x <= Sketch::side; ++x) {
      const Point rise{sketch.at(x + 1, y) - sketch.at(x - 1, y), sketch.at(x, y + 1) - sketch.at(x, y - 1)};
      if (rise.x == 0 && rise.y == 0) continue;
      // The rise is a step along an axis and a step along a diagonal. Opposite facings are four apart.
      const auto [less, more] = std::minmax({std::abs(rise.x), std::abs(rise.y)});
      const size_t axis = std::abs(rise.x) == more ? (rise.x > 0 ? 0 : 4) : (rise.y > 0 ? 2 : 6);
      const size_t diagonal = rise.y > 0 ? (rise.x > 0 ? 1 : 3) : (rise.x > 0 ? 7 : 5);
      const Point zone = Point{x + 0.5, y + 0.5} * (1.0 * zones / Sketch::side) - Point{0.5, 0.5};
      spread(clamped(zone, zones - 1), zones - 1, 1,
             [&, straight = more - less, slanted = less * std::numbers::sqrt2](int column, int row,
                                                                               double share) {
               sums[(row * zones + column) * facings + axis] += share * straight;
               sums[(row * zones + column) * facings + diagonal] += share * slanted;
             });
    }
  }
  // Square roots, so that a small feature isn't drowned by a long stem.
  const double total = std::accumulate(sums.begin(), sums.end(), 1e-9);
  std::ranges::transform(sums, amounts_.begin(), [&](double sum) {
    return static_cast<int16_t>(unit * std::sqrt(sum / total) + 0.5);
  });
}

Shape Shape::upside_down() const {
  Shape turned = *this;
  for (size_t i = 0; i < amounts_.size(); ++i)
    turned.amounts_[(zones * zones - 1 - i / facings) * facings + (i + facings / 2) % facings] = amounts_[i];
  return turned;
}

double Shape::likeness(const Shape& other) const {
  return std::inner_product(amounts_.begin(), amounts_.end(), other.amounts_.begin(), 0) /
         (1.0 * unit * unit);
}

}  // namespace pixwarp::measure::letters
