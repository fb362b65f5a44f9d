#include "geometry/linear_system.h"

#include <algorithm>
#include <cmath>

namespace pixwarp {

bool solve_in_place(std::span<double> augmented, size_t unknowns, double smallest_pivot) {
  const size_t columns = augmented.size() / unknowns;
  const auto row = [&](size_t index) { return augmented.data() + index * columns; };
  for (size_t k = 0; k < unknowns; ++k) {
    size_t best = k;
    for (size_t i = k + 1; i < unknowns; ++i) {
      if (std::abs(row(i)[k]) > std::abs(row(best)[k])) best = i;
    }
    const double pivot = row(best)[k];
    if (!(std::abs(pivot) > smallest_pivot)) return false;
    if (best != k) std::swap_ranges(row(k), row(k) + columns, row(best));
    for (size_t j = k; j < columns; ++j) row(k)[j] /= pivot;
    for (size_t i = 0; i < unknowns; ++i) {
      const double factor = row(i)[k];
      if (i == k || factor == 0) continue;
      for (size_t j = k; j < columns; ++j) row(i)[j] -= factor * row(k)[j];
    }
  }
  return true;
}

}  // namespace pixwarp
