#include "runtime/memory_budget.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <list>
#include <mutex>

#include "platform/memory.h"
#include "platform/threads.h"
#include "runtime/error.h"
#include "runtime/interruption.h"

namespace pixwarp {
namespace {

using Clock = std::chrono::steady_clock;
using Lock = std::unique_lock<std::mutex>;

// A finished page keeps its claim while the host's progress function runs, and that may itself be waiting for
// another job. So claims that nobody has worked on for this long don't hold up the next.
constexpr auto longest_standstill = std::chrono::seconds(2);

constexpr auto between_interrupt_checks = std::chrono::milliseconds(50);

std::atomic<int64_t> chosen_memory_budget{0};

struct Ledger {
  int generation = 0;
  std::mutex mutex = {};
  std::condition_variable changed = {};
  std::list<const MemoryClaim*> queue = {};
  int64_t claimed = 0;
  int working = 0;
  int wanting_solitude = 0;
  Clock::time_point last_work = {};

  bool has_room(int64_t bytes, int64_t budget) const {
    return wanting_solitude == 0 && (claimed == 0 || claimed + bytes <= budget);
  }
  bool stands_still() const {
    return working == 0 && wanting_solitude == 0 && Clock::now() - last_work > longest_standstill;
  }

  void wait_until(Lock& lock, const auto& holds) {
    while (!holds()) {
      changed.wait_for(lock, between_interrupt_checks);
      stop_if_interrupted();
    }
  }
};

// Never destroyed, since that would hang a host that exits while a thread waits.
Ledger& ledger() {
  alignas(Ledger) static std::array<std::byte, sizeof(Ledger)> storage;
  static Ledger* const only = new (storage.data()) Ledger;
  return *only;
}

// A forked child has none of the threads that held claims, or the lock.
[[maybe_unused]] const bool forgets_claims_on_fork = platform::call_after_fork([] {
  const int next = ledger().generation + 1;
  new (&ledger()) Ledger{next};
});

// Adds one to a count of the ledger's while it lives. The lock is free before and after.
class Counted : NoCopy {
 public:
  Counted(int& count, const auto& may_begin) : count_(count) {
    Lock lock(ledger().mutex);
    ledger().wait_until(lock, may_begin);
    ++count_;
  }
  ~Counted() {
    const Lock lock(ledger().mutex);
    if (generation_ == ledger().generation) --count_;
    ledger().last_work = Clock::now();
    ledger().changed.notify_all();
  }

 private:
  int& count_;
  const int generation_ = ledger().generation;
};

bool at_once() { return true; }

// False if memory ran out.
bool gets_through(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const std::bad_alloc&) {
    return false;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::memory) throw;
    return false;
  }
}

}  // namespace

void set_memory_budget(int64_t bytes) {
  constexpr int64_t least = 1 << 20;  // less was surely meant as megabytes
  require(bytes == 0 || bytes >= least, "the budget is ", bytes, " bytes; expected at least ", least,
          ", or 0 for the default");
  chosen_memory_budget = bytes;
}

int64_t memory_budget() {
  const int64_t chosen = chosen_memory_budget;
  return chosen > 0 ? chosen : platform::usable_memory() / 2;
}

std::unique_ptr<MemoryClaim> MemoryClaim::when_free(int64_t bytes) {
  std::unique_ptr<MemoryClaim> claim(new MemoryClaim);
  const int64_t budget = memory_budget();
  Ledger& all = ledger();
  Lock lock(all.mutex);
  all.queue.push_back(claim.get());
  all.wait_until(lock, [&] {
    return all.queue.front() == claim.get() && (all.has_room(bytes, budget) || all.stands_still());
  });
  all.queue.pop_front();
  claim->enter(bytes);
  return claim;
}

std::unique_ptr<MemoryClaim> MemoryClaim::if_free(int64_t bytes) {
  std::unique_ptr<MemoryClaim> claim(new MemoryClaim);
  const int64_t budget = memory_budget();
  const Lock lock(ledger().mutex);
  if (!ledger().queue.empty() || !ledger().has_room(bytes, budget)) return nullptr;
  claim->enter(bytes);
  return claim;
}

void MemoryClaim::enter(int64_t bytes) {
  bytes_ = bytes;
  generation_ = ledger().generation;
  ledger().claimed += bytes;
  ledger().last_work = Clock::now();
  ledger().changed.notify_all();
}

MemoryClaim::~MemoryClaim() {
  const Lock lock(ledger().mutex);
  ledger().queue.remove(this);
  if (generation_ == ledger().generation) ledger().claimed -= bytes_;
  ledger().changed.notify_all();
}

void work_on_page(const std::function<void()>& work) {
  Ledger& all = ledger();
  {
    const Counted working(all.working, [&] { return all.wanting_solitude == 0; });
    if (gets_through(work)) return;
  }
  const Counted wanting(all.wanting_solitude, at_once);
  const Counted working(all.working, [&] { return all.working == 0; });
  work();
}

void write_page(const std::function<void()>& write) {
  const Counted working(ledger().working, at_once);
  write();
}

}  // namespace pixwarp
