#pragma once

#include "warp/mapping.h"
#include "warp/sampler.h"

namespace pixwarp {

inline constexpr int longest_run = 1024;

// Up to here, 1024ths of a pixel fit an int32 and every coordinate is exact as a float.
inline constexpr int longest_kernel_side = 1 << 20;

struct Kernels {
  // Writes a value for each pixel of the run, and perhaps more, up to a multiple of 16.
  // The run starts at a multiple of 16 and is at most `longest_run` long.
  void (*render_run)(const Mapping& mapping, const Sampler& sampler, Run run, Word* values);

  // Packs values into words, for a depth below 32. Reads up to a multiple of 512 values.
  void (*pack_values)(const Word* values, int count, int depth, Word* words);
};

// The vector kernels of the current target if their precondition on sizes holds; otherwise the reference.
Kernels kernels_for(const Mapping& mapping, const Sampler& sampler, Size result);

}  // namespace pixwarp
