// Threads, and the process that they belong to.
#pragma once

#include <cstdint>

namespace pixwarp::platform {

// The host's signal handlers never run on it.
class Thread {
 public:
  // False if the system has no thread to spare. The object must stay where it is until `join`.
  bool start(void (*function)(void*), void* argument);
  void join() const;

 private:
  static constexpr unsigned least_stack_size = 1 << 20;  // musl would give an eighth of it

  void (*function_)(void*) = nullptr;
  void* argument_ = nullptr;
  uintptr_t handle_ = 0;
};

int64_t process_id();

// Registers a function for each forked child to call first. False if it could not.
bool call_after_fork(void (*function)());

// The CPUs that this process may run on, or fewer if its container's quota would not keep them busy.
int usable_cpus() noexcept;

}  // namespace pixwarp::platform
