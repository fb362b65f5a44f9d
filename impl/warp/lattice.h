// A mesh as square cells of the result, each biquadratic. A row of a cell is then a parabola, which the
// kernels draw, and costs a few products to find.
#pragma once

#include <vector>

#include "geometry/transform.h"
#include "image/image.h"
#include "warp/segment.h"

namespace pixwarp::warp {

class Lattice {
 public:
  // In the source's pixels, or the result's if those are larger: how far a parabola may stray from the mesh.
  static constexpr double tolerance = 1.0 / 16;

  struct Cell {
    // Each is a quadratic in the row, for the start, step and bend of u and then of v.
    std::array<std::array<float, 8>, 3> terms;
    int32_t base_u, base_v;
    bool is_true;  // and not too bent for that

    Segment row(int y) const {
      const auto down = static_cast<float>(y);
      std::array<float, 8> all;
      for (size_t i = 0; i < all.size(); ++i)
        all[i] = terms[0][i] + (terms[1][i] + terms[2][i] * down) * down;
      return {{base_u, all[0], all[1], all[2]}, {base_v, all[4], all[5], all[6]}, 0};
    }
  };

  // `back` is from the destination plane, in which the result starts at `origin`.
  Lattice(const Transform& back, Point origin, Size result, bool whole_pixels);

  int cell_side() const { return 1 << cell_bits_; }

  // In the result's pixels: the least side of the mesh's own cells.
  double mesh_cell() const { return mesh_cell_; }

  // The furthest apart that neighbouring pixels of the result may lie in the source.
  double widest_spacing() const { return widest_spacing_; }

  // Nothing unless it is true.
  const Cell* cell_at(int x, int y) const {
    if (x >> cell_bits_ >= columns_) return nullptr;
    const Cell& cell = cells_[(y >> cell_bits_) * columns_ + (x >> cell_bits_)];
    return cell.is_true ? &cell : nullptr;
  }

 private:
  // Gives the share of the cells that are true.
  double sample(const Transform& back, Point origin, Size result, bool whole_pixels);

  double mesh_cell_;
  int cell_bits_ = 6;
  ptrdiff_t columns_ = 0;
  std::vector<Cell> cells_;
  double widest_spacing_ = 0;
};

}  // namespace pixwarp::warp
