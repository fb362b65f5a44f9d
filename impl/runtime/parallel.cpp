#include "runtime/parallel.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <exception>

#include "platform/threads.h"
#include "runtime/error.h"
#include "runtime/memory.h"

namespace pixwarp {
namespace {

// Starting and joining a thread costs about as much as a quarter of this.
constexpr int64_t cost_worth_a_thread = 400'000;
constexpr int most_threads = 256;

std::atomic<int> chosen_budget{0};
std::atomic<int> busy_threads{0};

// A forked child has none of the threads that were counted.
[[maybe_unused]] const bool forgets_on_fork = platform::call_after_fork([] { busy_threads = 0; });

int default_budget() {
  static const long from_environment = [] {
    const char* text = std::getenv("PIXWARP_THREADS");
    return text != nullptr ? std::strtol(text, nullptr, 10) : 0;
  }();
  if (from_environment > 0) return static_cast<int>(std::min<long>(from_environment, most_threads));
  return std::min(platform::usable_cpus(), most_threads);
}

// Bands are handed out one at a time, so a slow or missing helper only leaves more for the others.
class Job : NoCopy {
 public:
  Job(int rows, BandFunction function, const void* context)
      : rows_(rows), function_(function), context_(context) {}

  void run(int wanted_helpers) {
    ++busy_threads;
    start_helpers(wanted_helpers);
    while (run_one_band()) {
    }
    --busy_threads;
    for (int i = 0; i < helper_count_; ++i) helpers_[i].join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void start_helpers(int wanted) {
    while (helper_count_ < wanted) {
      if (++busy_threads > budget_ || !helpers_[helper_count_].start(help, this)) {
        --busy_threads;
        break;
      }
      ++helper_count_;
    }
  }

  // A helper leaves early when other callers need its share of the budget.
  static void help(void* self) {
    Job& job = *static_cast<Job*>(self);
    while (busy_threads <= job.budget_ && job.run_one_band()) {
    }
    --busy_threads;
  }

  bool run_one_band() noexcept {
    const int first = next_row_.fetch_add(band_rows);
    if (first >= rows_ || failed_) return false;
    try {
      function_(context_, first, std::min(first + band_rows, rows_));
    } catch (...) {
      if (!failed_.exchange(true)) error_ = std::current_exception();
    }
    return true;
  }

  const int rows_;
  const BandFunction function_;
  const void* const context_;
  const int budget_ = thread_budget();
  std::atomic<int> next_row_{0};
  std::atomic<bool> failed_{false};
  std::exception_ptr error_;
  std::array<platform::Thread, most_threads> helpers_{};
  int helper_count_ = 0;
};

}  // namespace

void set_thread_budget(int threads) {
  require(threads >= 0, "the thread count is ", threads, "; expected at least 1, or 0 for the default");
  chosen_budget = std::min(threads, most_threads);
}

int thread_budget() {
  const int chosen = chosen_budget;
  return chosen > 0 ? chosen : default_budget();
}

void run_bands(int rows, int64_t cost_per_row, BandFunction function, const void* context) {
  const int64_t bands = (rows + band_rows - 1) / band_rows;
  const int64_t useful_threads =
      std::min({rows * cost_per_row / cost_worth_a_thread, bands, int64_t{most_threads}});
  if (useful_threads > 1) {
    Job(rows, function, context).run(static_cast<int>(useful_threads) - 1);
    return;
  }
  for (int first = 0; first < rows; first += band_rows)
    function(context, first, std::min(first + band_rows, rows));
}

}  // namespace pixwarp
