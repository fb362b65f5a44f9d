#include "mesh_text.h"

#include <cmath>
#include <complex>

#include "text.h"

namespace cli {
namespace {

constexpr int most_cells = 128;

// In pixels. The errors across and down add up.
constexpr double grid_tolerance = 0.25;

using Place = std::complex<double>;

struct Grid {
  Transform transform;
  l_int32 width = 0;
  l_int32 height = 0;
  int across = 1;  // cells, as is the next
  int down = 1;

  // Not a number beyond a fold or a horizon.
  Place source_of(double column, double row) const {
    double x = 0;
    double y = 0;
    const l_ok status =
        pixwarpTransformMapBack(transform, column * (width - 1) / across, row * (height - 1) / down, &x, &y);
    return status == 0 ? Place(x, y) : Place(NAN, NAN);
  }

  // Between nodes that are that step apart. Every quarter is tried, since a wave is true at its middle.
  bool is_true(int right, int below) const {
    constexpr int lines = 16;
    const int cells = right * across + below * down;
    for (int line = 0; line <= lines; ++line) {
      const double aside = 1.0 * line / lines * (below * across + right * down);
      const auto at = [&](double along) {
        return right != 0 ? source_of(along, aside) : source_of(aside, along);
      };
      for (int cell = 0; cell < cells; ++cell) {
        const Place first = at(cell);
        const Place step = at(cell + 1) - first;
        for (const double share : {0.25, 0.5, 0.75}) {
          if (std::abs(first + step * share - at(cell + share)) > grid_tolerance) return false;
        }
      }
    }
    return true;
  }
};

std::string place_text(Place place) {
  const auto rounded = [](double value) { return json_number(std::round(value * 100) / 100); };
  return std::isnan(place.real()) ? "null" : json_list({rounded(place.real()), rounded(place.imag())});
}

}  // namespace

std::string mesh_text(const Correction& correction) {
  Grid grid{Transform(pixwarpCorrectionGetTransform(correction))};
  check(pixwarpCorrectionGetSize(correction, &grid.width, &grid.height));
  const auto finer = [](int cells) { return std::min(cells + cells / 4 + 1, most_cells); };
  while (grid.across < most_cells && !grid.is_true(1, 0)) grid.across = finer(grid.across);
  while (grid.down < most_cells && !grid.is_true(0, 1)) grid.down = finer(grid.down);
  std::vector<std::string> points;
  for (int row = 0; row <= grid.down; ++row) {
    for (int column = 0; column <= grid.across; ++column)
      points.push_back(place_text(grid.source_of(column, row)));
  }
  return json_object({{"width", json_number(grid.width)},
                      {"height", json_number(grid.height)},
                      {"columns", json_number(grid.across + 1)},
                      {"rows", json_number(grid.down + 1)},
                      {"points", json_list(points)}});
}

}  // namespace cli
