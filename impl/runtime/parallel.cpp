#include "runtime/parallel.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <exception>
#include <utility>

#include "platform/memory.h"
#include "runtime/error.h"
#include "runtime/interruption.h"
#include "runtime/memory.h"

namespace pixwarp {
namespace {

// Starting and joining a thread costs about as much as a quarter of this.
constexpr int64_t cost_worth_a_thread = 400'000;

std::atomic<int> chosen_budget{0};
std::atomic<int> busy_threads{0};
thread_local bool is_counted = false;

// A forked child has none of the threads that were counted.
[[maybe_unused]] const bool forgets_on_fork =
    platform::call_after_fork([] { busy_threads = is_counted ? 1 : 0; });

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
  Job(int rows, int rows_per_band, BandFunction function, const void* context)
      : rows_(rows), rows_per_band_(rows_per_band), function_(function), context_(context) {}

  void run(int wanted_helpers) {
    int helper_count = 0;
    {
      const BusyThread busy;
      while (helper_count < wanted_helpers && helpers_[helper_count].start(help, this, budget_))
        ++helper_count;
      while (run_one_band()) {
      }
    }
    for (int i = 0; i < helper_count; ++i) helpers_[i].join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  static void help(void* self) {
    Job& job = *static_cast<Job*>(self);
    while (!Helper::is_one_too_many(job.budget_) && job.run_one_band()) {
    }
  }

  bool run_one_band() noexcept {
    const int first = next_row_.fetch_add(rows_per_band_);
    if (first >= rows_ || failed_) return false;
    try {
      stop_if_interrupted();
      function_(context_, first, std::min(first + rows_per_band_, rows_));
    } catch (...) {
      if (!failed_.exchange(true)) error_ = std::current_exception();
    }
    return true;
  }

  const int rows_;
  const int rows_per_band_;
  const BandFunction function_;
  const void* const context_;
  const int budget_ = thread_budget();
  std::atomic<int> next_row_{0};
  std::atomic<bool> failed_{false};
  std::exception_ptr error_;
  std::array<Helper, most_threads> helpers_{};
};

}  // namespace

void set_thread_budget(int threads) {
  require(threads >= 0, "the thread count is ", threads, "; expected at least 1, or 0 for the default");
  chosen_budget = std::min(threads, most_threads);
}

int thread_budget() {
  const int chosen = chosen_budget;
  return std::min(chosen > 0 ? chosen : default_budget(), 1 + platform::threads_within_address_limit());
}

BusyThread::BusyThread() : was_counted_(std::exchange(is_counted, true)) {
  if (!was_counted_) ++busy_threads;
}

BusyThread::~BusyThread() {
  if (!was_counted_) --busy_threads;
  is_counted = was_counted_;
}

bool Helper::start(void (*work)(void*), void* context, int budget) {
  work_ = work;
  context_ = context;
  const auto run = [](void* self) {
    is_counted = true;
    static_cast<Helper*>(self)->work_(static_cast<Helper*>(self)->context_);
    --busy_threads;
  };
  if (++busy_threads <= budget && thread_.start(run, this)) return true;
  --busy_threads;
  return false;
}

bool Helper::is_one_too_many(int budget) { return busy_threads > budget; }

void run_bands(int rows, int rows_per_band, int64_t cost_per_row, BandFunction function,
               const void* context) {
  const int64_t bands = (rows + rows_per_band - 1) / rows_per_band;
  const int64_t useful_threads =
      std::min({rows * cost_per_row / cost_worth_a_thread, bands, int64_t{most_threads}});
  if (useful_threads > 1) {
    Job(rows, rows_per_band, function, context).run(static_cast<int>(useful_threads) - 1);
    return;
  }
  for (int first = 0; first < rows; first += rows_per_band) {
    if (first > 0) stop_if_interrupted();
    function(context, first, std::min(first + rows_per_band, rows));
  }
}

}  // namespace pixwarp
