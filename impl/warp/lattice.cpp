#include "warp/lattice.h"

#include "geometry/mesh_chain.h"
#include "runtime/interruption.h"

namespace pixwarp::warp {
namespace {

// A cell holds a whole vector of pixels, on every CPU.
constexpr int least_cell_bits = 4;

// Cells are halved until this share of them is true, since a pixel of any other may take fifty times as long.
constexpr double enough_true = 0.998;

// They are not halved beyond this many, which take 27 MB.
constexpr double most_cells = 250'000;

// Where a parabola through the ends and the middle strays furthest from a cubic.
constexpr double worst_share = 0.21;

// The start, the step and the bend of a cell's rows, each as a parabola down it.
struct Biquadratic {
  std::array<Path, 3> down;

  Biquadratic(const std::array<Path, 3>& rows, int side) {
    const std::array parts = {&Path::start, &Path::step, &Path::bend};
    for (size_t i = 0; i < parts.size(); ++i)
      down[i] = Path::through({rows[0].*parts[i], rows[1].*parts[i], rows[2].*parts[i]}, side);
  }

  Path row(double y) const { return {down[0].at(y), down[1].at(y), down[2].at(y)}; }

  double widest_spacing(int side) const {
    const Path middle = row(side / 2.0);
    const auto square = [](Point step) { return dot(step, step); };
    return std::sqrt(std::max({square(middle.step), square(middle.step + middle.bend * 2 * side),
                               square(down[0].step), square(down[0].step + down[0].bend * 2 * side)}));
  }

  Lattice::Cell in_units(bool whole_pixels) const {
    const Point first{to_units(down[0].start.x, whole_pixels), to_units(down[0].start.y, whole_pixels)};
    Lattice::Cell cell{{}, static_cast<int32_t>(first.x), static_cast<int32_t>(first.y), true};
    for (size_t i = 0; i < down.size(); ++i) {
      const std::array terms = {down[i].start, down[i].step, down[i].bend};
      for (size_t power = 0; power < terms.size(); ++power) {
        const Point term = i + power == 0 ? first - Point{1.0 * cell.base_u, 1.0 * cell.base_v}
                                          : terms[power] * (1 << fine_bits);
        cell.terms[power][i] = static_cast<float>(term.x);
        cell.terms[power][4 + i] = static_cast<float>(term.y);
      }
    }
    return cell;
  }
};

// Along the top of each of a row of cells, from that corner.
std::vector<Path> paths_along(const Transform& back, Point corner, ptrdiff_t count, int side) {
  std::vector<Path> paths(count);
  Point start = back.apply(corner);
  for (Path& path : paths) {
    const Point middle = back.apply(corner + Point{side / 2.0, 0});
    const Point end = back.apply(corner = corner + Point{1.0 * side, 0});
    path = Path::through({std::exchange(start, end), middle, end}, side);
  }
  return paths;
}

// The errors across and down may cancel at one of two points, but not at both.
bool follows(const Biquadratic& patch, const Transform& back, Point corner, int side, double tolerance) {
  const Path row = patch.row(worst_share * side);
  return std::ranges::all_of(std::array{worst_share, 1 - worst_share}, [&](double share) {
    return length(row.at(share * side) - back.apply(corner + Point{share, worst_share} * side)) < tolerance;
  });
}

}  // namespace

Lattice::Lattice(const Transform& back, Point origin, Size result, bool whole_pixels)
    : mesh_cell_(back.inverse().chain->finest_cell()) {
  const auto can_halve = [&] {
    return cell_bits_ > least_cell_bits &&
           4.0 * result.width * result.height < most_cells * cell_side() * cell_side();
  };
  // A mesh's whole cell could hide between samples that are further apart.
  const auto is_too_coarse = [&] { return cell_side() > 2.5 * mesh_cell_; };
  while (is_too_coarse() && can_halve()) --cell_bits_;
  if (is_too_coarse()) {
    widest_spacing_ = HUGE_VAL;
    return;
  }
  while (sample(back, origin, result, whole_pixels) < enough_true && can_halve()) --cell_bits_;
}

double Lattice::sample(const Transform& back, Point origin, Size result, bool whole_pixels) {
  const int side = cell_side();
  columns_ = ((result.width - 1) >> cell_bits_) + 1;
  const int rows = ((result.height - 1) >> cell_bits_) + 1;
  const auto paths_at = [&](double row) {
    return paths_along(back, origin + Point{0, row * side}, columns_, side);
  };
  cells_.clear();
  cells_.reserve(rows * columns_);
  std::vector<Path> bottoms = paths_at(0);
  for (int row = 0; row < rows; ++row) {
    stop_if_interrupted();
    const std::vector<Path> middles = paths_at(row + 0.5);
    const std::vector<Path> tops = std::exchange(bottoms, paths_at(row + 1));
    for (int column = 0; column < columns_; ++column) {
      const Biquadratic patch({tops[column], middles[column], bottoms[column]}, side);
      const double spacing = patch.widest_spacing(side);
      widest_spacing_ = std::max(widest_spacing_, spacing);
      const bool is_true = tops[column].suits_floats(side) && patch.down[0].suits_floats(side) &&
                           follows(patch, back, origin + Point{1.0 * column, 1.0 * row} * side, side,
                                   tolerance * std::max(spacing, 1.0));
      cells_.push_back(is_true ? patch.in_units(whole_pixels) : Cell{});
    }
  }
  return static_cast<double>(std::ranges::count_if(cells_, &Cell::is_true)) /
         static_cast<double>(cells_.size());
}

}  // namespace pixwarp::warp
