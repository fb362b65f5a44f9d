// Parallel loops whose threads are joined before they return: a resident pool would break hosts that
// fork or dlclose.
#pragma once

#include <cstdint>

#include "platform/threads.h"
#include "runtime/memory.h"

namespace pixwarp {

// 0 restores the default: PIXWARP_THREADS, or else the CPUs that this process may use. A limit on its
// address space lowers either.
void set_thread_budget(int threads);
int thread_budget();

// Counts a thread against the budget while it works, once however its work is nested.
class BusyThread : NoCopy {
 public:
  BusyThread();
  ~BusyThread();

 private:
  bool was_counted_;
};

// A thread that takes a share of the budget, if there is one to spare.
class Helper {
 public:
  // The object must stay where it is until `join`.
  bool start(void (*work)(void*), void* context, int budget);
  void join() const { thread_.join(); }

  // A helper should leave when other callers need its share.
  static bool is_one_too_many(int budget);

 private:
  platform::Thread thread_;
  void (*work_)(void*) = nullptr;
  void* context_ = nullptr;
};

inline constexpr int most_threads = 256;

using BandFunction = void (*)(const void* context, int first, int end);
void run_bands(int rows, int rows_per_band, int64_t cost_per_row, BandFunction function, const void* context);

// Calls body(first, end) on bands that cover [0, rows), from several threads if the work is worth it.
// A unit of cost is about what warping one gray pixel takes. Bands start at multiples of `band_rows`.
inline constexpr int band_rows = 64;

template <class Body>
void for_each_band(int rows, int64_t cost_per_row, const Body& body) {
  const auto call = [](const void* context, int first, int end) {
    (*static_cast<const Body*>(context))(first, end);
  };
  run_bands(rows, band_rows, cost_per_row, call, &body);
}

// Calls body(index) for tasks that are each large enough to be handed out alone.
template <class Body>
void for_each_task(int count, int64_t cost_per_task, const Body& body) {
  const auto call = [](const void* context, int index, int /*end*/) {
    (*static_cast<const Body*>(context))(index);
  };
  run_bands(count, 1, cost_per_task, call, &body);
}

template <class Body>
void for_each_row(int rows, int64_t cost_per_row, const Body& body) {
  for_each_band(rows, cost_per_row, [&](int first, int end) {
    for (int y = first; y < end; ++y) body(y);
  });
}

}  // namespace pixwarp
