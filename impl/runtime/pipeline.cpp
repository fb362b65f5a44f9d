#include "runtime/pipeline.h"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <list>
#include <map>
#include <mutex>
#include <optional>

#include "runtime/memory_budget.h"
#include "runtime/parallel.h"

namespace pixwarp {
namespace {

// Enough that one slow page doesn't idle the other threads.
constexpr int waiting_per_thread = 4;

class Pipeline : NoCopy {
 public:
  Pipeline(int count, const std::function<int64_t(int)>& bytes_for, const std::function<Delivery(int)>& make)
      : count_(count), bytes_for_(bytes_for), make_(make) {}

  ~Pipeline() {
    {
      const std::lock_guard lock(mutex_);
      is_stopped_ = true;
    }
    changed_.notify_all();
    for (const Worker& worker : workers_) worker.helper.join();
  }

  void run() {
    const BusyThread busy;
    for (Lock lock(mutex_); delivered_ < count_;) {
      if (error_) std::rethrow_exception(error_);
      if (auto next = ready_.extract(delivered_)) {
        lock.unlock();
        next.mapped()();
        next = {};
        lock.lock();
        ++delivered_;
        claims_.pop_front();
        changed_.notify_all();
      } else if (may_begin_another() && claim_next(begun_ == delivered_)) {
        recruit();
        make_next(lock);
      } else {
        changed_.wait(lock);
      }
    }
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  struct Worker {
    Pipeline* pipeline;
    Helper helper = {};
    bool has_left = false;
  };

  bool may_begin_another() const {
    return begun_ < count_ && begun_ - delivered_ < waiting_per_thread * (std::ssize(workers_) + 1);
  }

  // It waits for room only with no piece in hand, since a piece's own claim lasts until the caller delivers
  // it.
  bool claim_next(bool may_wait) {
    if (!next_bytes_) next_bytes_ = bytes_for_(begun_);
    auto claim = may_wait ? MemoryClaim::when_free(*next_bytes_) : MemoryClaim::if_free(*next_bytes_);
    if (!claim) return false;
    claims_.push_back(std::move(claim));
    next_bytes_.reset();
    return true;
  }

  // Before each of the caller's own pieces, since other callers may have given up their share meanwhile.
  void recruit() {
    workers_.remove_if([](const Worker& worker) { return worker.has_left && (worker.helper.join(), true); });
    budget_ = thread_budget();
    while (std::ssize(workers_) + 1 < std::min(budget_, count_ - begun_)) {
      Worker& worker = workers_.emplace_back(Worker{this});
      if (!worker.helper.start(help, &worker, budget_)) return workers_.pop_back();
    }
  }

  static void help(void* context) {
    Worker& worker = *static_cast<Worker*>(context);
    Pipeline& self = *worker.pipeline;
    Lock lock(self.mutex_);
    try {
      while (!self.is_stopped_ && self.begun_ < self.count_ && !Helper::is_one_too_many(self.budget_)) {
        if (!self.may_begin_another()) {
          self.changed_.wait(lock);
        } else if (self.claim_next(false)) {
          self.make_next(lock);
        } else {
          break;  // its thread is of more use within the pieces that have room
        }
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!self.error_) self.error_ = std::current_exception();
      self.is_stopped_ = true;
      self.changed_.notify_all();
    }
    worker.has_left = true;
  }

  void make_next(Lock& lock) {
    const int index = begun_++;
    lock.unlock();
    Delivery delivery = make_(index);
    lock.lock();
    ready_.emplace(index, std::move(delivery));
    changed_.notify_all();
  }

  const int count_;
  const std::function<int64_t(int)>& bytes_for_;
  const std::function<Delivery(int)>& make_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::list<Worker> workers_;
  std::deque<std::unique_ptr<MemoryClaim>> claims_;  // of the pieces in hand
  std::optional<int64_t> next_bytes_;
  std::map<int, Delivery> ready_;
  std::exception_ptr error_;
  int budget_ = 1;
  int begun_ = 0;
  int delivered_ = 0;
  bool is_stopped_ = false;
};

}  // namespace

void run_in_order(int count, const std::function<int64_t(int)>& bytes_for,
                  const std::function<Delivery(int)>& make) {
  Pipeline(count, bytes_for, make).run();
}

}  // namespace pixwarp
