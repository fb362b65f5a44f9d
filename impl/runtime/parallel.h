// Parallel loops whose threads are joined before they return: a resident pool would break hosts that
// fork or dlclose.
#pragma once

#include <cstdint>

namespace pixwarp {

// 0 restores the default: PIXWARP_THREADS, or else the CPUs that this process may use.
void set_thread_budget(int threads);
int thread_budget();

using BandFunction = void (*)(const void* context, int first, int end);
void run_bands(int rows, int64_t cost_per_row, BandFunction function, const void* context);

// Calls body(first, end) on bands that cover [0, rows), from several threads if the work is worth it.
// A unit of cost is about what warping one gray pixel takes. Bands start at multiples of `band_rows`.
inline constexpr int band_rows = 64;

template <class Body>
void for_each_band(int rows, int64_t cost_per_row, const Body& body) {
  const auto call = [](const void* context, int first, int end) {
    (*static_cast<const Body*>(context))(first, end);
  };
  run_bands(rows, cost_per_row, call, &body);
}

template <class Body>
void for_each_row(int rows, int64_t cost_per_row, const Body& body) {
  for_each_band(rows, cost_per_row, [&](int first, int end) {
    for (int y = first; y < end; ++y) body(y);
  });
}

}  // namespace pixwarp
