#include "runtime/interruption.h"

#include <future>
#include <utility>

#include "platform/threads.h"
#include "runtime/error.h"

namespace pixwarp {
namespace {

// A signal handler sets the flag, and could not wake a waiting thread.
constexpr std::chrono::milliseconds between_looks{10};

thread_local const std::atomic<bool>* interruption_flag = nullptr;

struct Errand {
  std::packaged_task<void()> task;
  platform::Thread thread;
  std::shared_ptr<Errand> held_by_thread;
};

}  // namespace

Interruptible::Interruptible(const std::atomic<bool>& flag)
    : outer_(std::exchange(interruption_flag, &flag)) {}
Interruptible::~Interruptible() { interruption_flag = outer_; }

void stop_if_interrupted() {
  if (interruption_flag != nullptr && *interruption_flag) fail(ErrorKind::cancelled, "it was interrupted");
}

void run_abandonably(std::function<void()> work) {
  if (interruption_flag == nullptr) return work();
  const auto errand = std::make_shared<Errand>();
  errand->task = std::packaged_task<void()>(std::move(work));
  std::future<void> done = errand->task.get_future();
  errand->held_by_thread = errand;
  const auto run = [](void* own) {
    std::exchange(static_cast<Errand*>(own)->held_by_thread, nullptr)->task();
  };
  if (!errand->thread.start(run, errand.get())) {
    run(errand.get());
    return done.get();
  }
  while (done.wait_for(between_looks) != std::future_status::ready) {
    if (!*interruption_flag) continue;
    errand->thread.detach();
    return stop_if_interrupted();
  }
  errand->thread.join();
  done.get();
}

}  // namespace pixwarp
