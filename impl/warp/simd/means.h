// The means of grids of samples. Colour is weighted by alpha.
#pragma once

#include "warp/simd/kernels.h"

namespace pixwarp::warp {

inline constexpr int most_samples = 256;  // along each axis

struct Grid {
  int across = 1;
  int down = 1;

  int count() const { return across * down; }
  bool operator==(const Grid&) const = default;
};

// The rows of samples that make some pixels of a result's row. Each has at most `longest_run`, even if the
// pixels are made up to whole words.
struct SampleRows {
  Kernel kernel;
  const Mapping& mapping;  // of the samples, from their top left one
  const Sampler& sampler;
  Grid grid;
  int pixels;
};

// Writes whole words, at the sampler's drawn depth.
void draw_means(const SampleRows& rows, Word* row);

}  // namespace pixwarp::warp
