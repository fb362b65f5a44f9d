// A grid of points, interpolated by natural bicubic splines: a smooth map from the grid's own coordinates, in
// which the node of column i and row j is at (i, j).
#pragma once

#include <optional>
#include <vector>

#include "geometry/point.h"

namespace pixwarp {

class Mesh {
 public:
  static constexpr int most_nodes = 513;  // each way

  // Row by row. Refuses a mesh that folds over.
  Mesh(std::vector<Point> nodes, int columns);

  int columns() const { return columns_; }
  int rows() const { return rows_; }
  const std::vector<Point>& nodes() const { return nodes_; }
  Point last_node() const { return {columns_ - 1.0, rows_ - 1.0}; }

  // Beyond the grid its slopes settle, within a few cells, to their means. So it covers the plane once,
  // unless an edge runs against the mesh as a whole.
  Point at(Point place) const;

  // The place that is mapped to a point, if one is found.
  std::optional<Point> place_of(Point point) const;

 private:
  struct Slopes {
    Point across, down;

    Point undo(Point step) const {
      return Point{cross(step, down), cross(across, step)} * (1 / cross(across, down));
    }
  };

  Point sum_at(int column, int row, const std::array<double, 4>& across,
               const std::array<double, 4>& down) const;
  Point within(Point place) const;
  Slopes slopes_within(Point place) const;
  std::optional<Point> sought_from(Point place, Point point) const;
  bool is_plainly_unfolded() const;
  void refuse_folds() const;

  std::vector<Point> nodes_;
  int columns_;
  int rows_;
  std::vector<Point> coefficients_;  // with one more on every side
  Slopes mean_;
};

}  // namespace pixwarp
