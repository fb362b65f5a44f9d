// Summed along a slope, the edges of lines that have that slope pile up, and all others cancel.
#pragma once

#include "measure/stroke_edges.h"

namespace pixwarp {

class SlantedSums {
 public:
  // The sum of a batch of columns fits 16 bits. Their shifts, and a last partial block, stay within the
  // columns' padding.
  static constexpr int batch = 48;
  static constexpr size_t block = 64;

  // Columns are shifted to 1 / `phases` of a pixel, for a power of two. With whole pixels, slopes that need
  // no rounding would stand out.
  SlantedSums(const EdgeMap& edges, int phases) : edges_(edges), phases_(phases) {}

  // The sum of the squares of the sums, for a slope within 51 degrees.
  double energy(double slope);

 private:
  void add_batch(int first, int end, double start, double slope);

  const EdgeMap& edges_;
  size_t phases_;
  size_t length_ = 0;
  std::vector<int32_t> sums_;  // `length_` for each phase
  std::vector<int32_t> profile_;
};

}  // namespace pixwarp
