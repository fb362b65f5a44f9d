#include "geometry/mesh.h"

#include "geometry/spline.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

// Far beyond any image, and yet the product of two is exact enough.
constexpr double furthest_node = 1e12;

// Of a cell, over the square of its sides.
constexpr double least_area = 1e-9;

// Turns values, a stride apart, into the coefficients of the natural spline through them, which has one more
// at each end. An end value is its own coefficient, and the rest are a tridiagonal system.
void interpolate_naturally(Point* values, ptrdiff_t stride, int count) {
  const auto at = [&](int i) -> Point& { return values[i * stride]; };
  std::vector<double> carried(count);
  for (int i = 1; i < count - 1; ++i) {
    carried[i] = 1 / (4 - carried[i - 1]);
    at(i) = (at(i) * 6 - at(i - 1)) * carried[i];
  }
  for (int i = count - 2; i > 0; --i) at(i) = at(i) - at(i + 1) * carried[i];
  at(-1) = at(0) * 2 - at(1);
  at(count) = at(count - 1) * 2 - at(count - 2);
}

int rows_of(const std::vector<Point>& nodes, int columns) {
  const auto is_side = [](ptrdiff_t count) { return count >= 2 && count <= Mesh::most_nodes; };
  require(is_side(columns) && std::ssize(nodes) % columns == 0 && is_side(std::ssize(nodes) / columns),
          "the mesh has ", nodes.size(), " points in ", columns, " columns; expected 2 to ", Mesh::most_nodes,
          " columns, and as many whole rows");
  for (const Point node : nodes) {
    require(std::abs(node.x) < furthest_node && std::abs(node.y) < furthest_node, "the mesh's point (",
            node.x, ", ", node.y, ") is not finite, or is too far away");
  }
  return static_cast<int>(std::ssize(nodes) / columns);
}

}  // namespace

Mesh::Mesh(std::vector<Point> nodes, int columns)
    : nodes_(std::move(nodes)),
      columns_(columns),
      rows_(rows_of(nodes_, columns)),
      coefficients_(static_cast<size_t>(columns_ + 2) * (rows_ + 2)) {
  const ptrdiff_t stride = columns_ + 2;
  const auto node = [&](ptrdiff_t column, ptrdiff_t row) -> Point& {
    return nodes_[row * columns_ + column];
  };
  for (int row = 0; row < rows_; ++row) {
    Point* first = &coefficients_[(row + 1) * stride + 1];
    std::copy_n(&node(0, row), columns_, first);
    interpolate_naturally(first, 1, columns_);
    mean_.across = mean_.across + (node(columns_ - 1, row) - node(0, row)) * (1 / (rows_ * last_node().x));
  }
  for (int column = 0; column < stride; ++column)
    interpolate_naturally(&coefficients_[stride + column], stride, rows_);
  for (int column = 0; column < columns_; ++column)
    mean_.down = mean_.down + (node(column, rows_ - 1) - node(column, 0)) * (1 / (columns_ * last_node().y));
  if (!is_plainly_unfolded()) refuse_folds();
}

Point Mesh::sum_at(int column, int row, const std::array<double, 4>& across,
                   const std::array<double, 4>& down) const {
  const ptrdiff_t stride = columns_ + 2;
  const Point* first = &coefficients_[row * stride + column];
  const std::array rows = {weighted_sum(first, across), weighted_sum(first + stride, across),
                           weighted_sum(first + 2 * stride, across),
                           weighted_sum(first + 3 * stride, across)};
  return weighted_sum(rows.data(), down);
}

Point Mesh::within(Point place) const {
  return {std::clamp(place.x, 0.0, last_node().x), std::clamp(place.y, 0.0, last_node().y)};
}

Mesh::Slopes Mesh::slopes_within(Point place) const {
  const SplineSpan x(place.x, columns_ - 1);
  const SplineSpan y(place.y, rows_ - 1);
  return {sum_at(x.first, y.first, x.slopes(), y.weights()),
          sum_at(x.first, y.first, x.weights(), y.slopes())};
}

Point Mesh::at(Point place) const {
  if (!is_finite(place)) return {NAN, NAN};
  const Point edge = within(place);
  const SplineSpan x(edge.x, columns_ - 1);
  const SplineSpan y(edge.y, rows_ - 1);
  const Point inside = sum_at(x.first, y.first, x.weights(), y.weights());
  const Point beyond = place - edge;
  if (beyond.x == 0 && beyond.y == 0) return inside;
  const auto onward = [](Point own, Point mean, double cells) {
    return mean * cells + (own - mean) * (cells / std::sqrt(1 + cells * cells));
  };
  const Slopes own = slopes_within(edge);
  return inside + onward(own.across, mean_.across, beyond.x) + onward(own.down, mean_.down, beyond.y);
}

// Newton's method, with steps that are halved until they help.
std::optional<Point> Mesh::sought_from(Point place, Point point) const {
  constexpr int most_steps = 60;
  constexpr double nudge = 1e-5;  // in cells, as is the next
  constexpr double settled = 1e-7;
  Point miss = point - at(place);
  for (int i = 0; i < most_steps; ++i) {
    const auto slope = [&](Point step) { return (at(place + step) - (point - miss)) * (1 / nudge); };
    Point step = Slopes{slope({nudge, 0}), slope({0, nudge})}.undo(miss);
    if (length(step) < settled * (1 + length(place))) return place + step;
    Point next = point - at(place + step);
    for (; !(length(next) < length(miss)) && i < most_steps; ++i)
      next = point - at(place + (step = step * 0.5));
    place = place + step;
    miss = next;
  }
  return std::nullopt;
}

std::optional<Point> Mesh::place_of(Point point) const {
  if (!is_finite(point)) return std::nullopt;
  const Point middle = last_node() * 0.5;
  const auto found = sought_from(middle + mean_.undo(point - at(middle)), point);
  // Where the mesh curves back on itself, the grid's own claim to a point comes first.
  if (found && length(*found - within(*found)) == 0) return found;
  const auto nearest =
      std::ranges::min_element(nodes_, {}, [&](Point p) { return dot(p - point, p - point); });
  const auto [row, column] = std::div(static_cast<int>(nearest - nodes_.begin()), columns_);
  const auto other = sought_from({1.0 * column, 1.0 * row}, point);
  return other ? other : found;
}

// Every slope is a mean of the steps between coefficients. If those across and those down each keep to their
// own side of the cells' diagonals, no two slopes are parallel.
bool Mesh::is_plainly_unfolded() const {
  const ptrdiff_t stride = columns_ + 2;
  if (!(std::abs(cross(mean_.across, mean_.down)) >
        least_area * (dot(mean_.across, mean_.across) + dot(mean_.down, mean_.down))))
    return false;
  for (ptrdiff_t i = 0; i < std::ssize(coefficients_); ++i) {
    const Point across = i % stride > 0 ? mean_.undo(coefficients_[i] - coefficients_[i - 1]) : Point{1, 0};
    const Point down = i >= stride ? mean_.undo(coefficients_[i] - coefficients_[i - stride]) : Point{0, 1};
    if (!(across.x > std::abs(across.y) + least_area && down.y > std::abs(down.x) + least_area)) return false;
  }
  return true;
}

// The Jacobian must keep one sign, as it does throughout a mirror image.
void Mesh::refuse_folds() const {
  constexpr int samples = 4;  // to a cell, each way
  const Slopes middle = slopes_within(last_node() * 0.5);
  const double sign = std::copysign(1.0, cross(middle.across, middle.down));
  for (int y = 0; y <= samples * (rows_ - 1); ++y) {
    for (int x = 0; x <= samples * (columns_ - 1); ++x) {
      const Point place{1.0 * x / samples, 1.0 * y / samples};
      const auto [across, down] = slopes_within(place);
      if (sign * cross(across, down) > least_area * (dot(across, across) + dot(down, down))) continue;
      fail(ErrorKind::degenerate, "the mesh folds over itself, or has no area, near the source's point (",
           std::round(at(place).x), ", ", std::round(at(place).y), ")");
    }
  }
}

}  // namespace pixwarp
