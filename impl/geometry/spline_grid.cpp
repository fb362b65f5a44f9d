#include "geometry/spline_grid.h"

#include "geometry/spline.h"

namespace pixwarp {

SplineGrid::SplineGrid(const Bounds& area, Point cell)
    : area_(area),
      columns_(std::max(static_cast<int>(area.sides().x / cell.x + 0.5), 1)),
      rows_(std::max(static_cast<int>(area.sides().y / cell.y + 0.5), 1)) {}

std::array<Term, 16> SplineGrid::terms_at(Point p) const {
  const auto span_of = [](double offset, double side, int cells) {
    return SplineSpan(std::clamp(offset / side, 0.0, 1.0) * cells, cells);
  };
  const SplineSpan x = span_of(p.x - area_.low.x, area_.sides().x, columns_);
  const SplineSpan y = span_of(p.y - area_.low.y, area_.sides().y, rows_);
  const auto [across, down] = std::pair(x.weights(), y.weights());
  std::array<Term, 16> terms{};
  for (int i = 0; i < 16; ++i)
    terms[i] = {(y.first + i / 4) * (columns_ + 3) + x.first + i % 4, down[i / 4] * across[i % 4]};
  return terms;
}

double SplineGrid::value_at(Point p, std::span<const double> coefficients) const {
  double sum = 0;
  for (const auto& [unknown, factor] : terms_at(p)) sum += factor * coefficients[unknown];
  return sum;
}

void SplineGrid::add_stiffness(LeastSquares& equations, const Stiffness& likely) const {
  const int width = columns_ + 3;
  const Point cell = Point{area_.sides().x / columns_, area_.sides().y / rows_} * (1 / Stiffness::stride);
  const auto add = [&](std::initializer_list<Term> terms, double deviation) {
    equations.add(terms, 0, cell.x * cell.y / (deviation * deviation));
  };
  for (int i = 0; i < size(); ++i) {
    const auto [y, x] = std::div(i, width);
    add({{i, 1}}, likely.size);
    if (x > 0) add({{i - 1, -1}, {i, 1}}, likely.slope.x * cell.x);
    if (y > 0) add({{i - width, -1}, {i, 1}}, likely.slope.y * cell.y);
    if (x > 1) add({{i - 2, 1}, {i - 1, -2}, {i, 1}}, likely.bend.x * cell.x * cell.x);
    if (y > 1) add({{i - 2 * width, 1}, {i - width, -2}, {i, 1}}, likely.bend.y * cell.y * cell.y);
    if (x > 0 && y > 0)
      add({{i - width - 1, 1}, {i - width, -1}, {i - 1, -1}, {i, 1}}, likely.twist * cell.x * cell.y);
  }
}

}  // namespace pixwarp
