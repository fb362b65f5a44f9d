#include "runtime/pipeline.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <list>
#include <map>
#include <mutex>

#include "runtime/memory.h"
#include "runtime/parallel.h"

namespace pixwarp {
namespace {

// Enough that one slow page doesn't idle the other threads.
constexpr int waiting_per_thread = 4;

class Pipeline : NoCopy {
 public:
  Pipeline(int count, const std::function<Delivery(int)>& make) : count_(count), make_(make) {}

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
        changed_.notify_all();
      } else if (may_begin_another()) {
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
    while (!self.is_stopped_ && self.begun_ < self.count_ && !Helper::is_one_too_many(self.budget_))
      self.may_begin_another() ? self.make_next(lock) : self.changed_.wait(lock);
    worker.has_left = true;
  }

  void make_next(Lock& lock) noexcept {
    const int index = begun_++;
    lock.unlock();
    try {
      Delivery delivery = make_(index);
      lock.lock();
      ready_.emplace(index, std::move(delivery));
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!error_) error_ = std::current_exception();
      is_stopped_ = true;
    }
    changed_.notify_all();
  }

  const int count_;
  const std::function<Delivery(int)>& make_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::list<Worker> workers_;
  std::map<int, Delivery> ready_;
  std::exception_ptr error_;
  int budget_ = 1;
  int begun_ = 0;
  int delivered_ = 0;
  bool is_stopped_ = false;
};

}  // namespace

void run_in_order(int count, const std::function<Delivery(int)>& make) { Pipeline(count, make).run(); }

}  // namespace pixwarp
