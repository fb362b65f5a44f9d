#include "platform/threads.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <csignal>

#include "platform/host_state.h"
#include "platform/posix/control_groups.h"

namespace pixwarp::platform {
namespace {

int allowed_cpus() {
#ifdef __linux__
  cpu_set_t cpus;
  if (sched_getaffinity(0, sizeof cpus, &cpus) == 0) return CPU_COUNT(&cpus);
#endif
  return static_cast<int>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

}  // namespace

bool Thread::start(void (*function)(void*), void* argument) {
  function_ = function;
  argument_ = argument;
  const auto run = [](void* self) -> void* {
    static_cast<Thread*>(self)->function_(static_cast<Thread*>(self)->argument_);
    return nullptr;
  };
  // A new thread starts with its creator's mask.
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  size_t stack_size = 0;
  pthread_attr_getstacksize(&attributes, &stack_size);
  if (stack_size < least_stack_size) pthread_attr_setstacksize(&attributes, least_stack_size);
  pthread_t thread{};
  const bool started = pthread_create(&thread, &attributes, run, this) == 0;
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  handle_ = std::bit_cast<uintptr_t>(thread);
  return started;
}

void Thread::join() const { pthread_join(std::bit_cast<pthread_t>(handle_), nullptr); }

int64_t process_id() { return getpid(); }

bool call_after_fork(void (*function)()) { return pthread_atfork(nullptr, nullptr, function) == 0; }

CancellationDeferred::CancellationDeferred() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &previous_); }
CancellationDeferred::~CancellationDeferred() { pthread_setcancelstate(previous_, &previous_); }

int usable_cpus() noexcept { return std::min(allowed_cpus(), cpu_quota()); }

}  // namespace pixwarp::platform
