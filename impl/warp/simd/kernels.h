#pragma once

#include "warp/mapping.h"
#include "warp/sampler.h"

namespace pixwarp::warp {

inline constexpr int longest_run = 1024;

// Up to here, 1024ths of a pixel fit an int32 and every coordinate is exact as a float.
inline constexpr int longest_kernel_side = 1 << 20;

// A run starts at a multiple of this many pixels, and a kernel may write on up to the next.
constexpr int run_granule(int depth) { return depth == 1 ? 64 : depth == 8 ? 32 : 16; }

// These stay at 256 bits under AVX-512, since the strategies there gain more than its wider windows would.
constexpr bool prefers_short_vectors(Blend blend, int depth) {
  return blend == Blend::smooth || blend == Blend::lanczos ||
         (depth == 32 && (blends_pairs(blend, depth) || blend == Blend::fine_cubic));
}

// Draws a run of at most `longest_run` pixels, as the start of a row of the sampler's drawn depth.
using Kernel = void (*)(const Mapping& mapping, const Sampler& sampler, Run run, Word* row);

// The vector kernel of the current target if its precondition on sizes holds; otherwise the reference.
Kernel kernel_for(const Mapping& mapping, const Sampler& sampler, Size result);

// Turns a run that the smooth rule drew into bits, in place: ink wherever the coverage is at least half.
void threshold_coverage(Word* row, int count);

}  // namespace pixwarp::warp
