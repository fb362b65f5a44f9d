#include "platform/threads.h"

#include <process.h>

#include <algorithm>

#include "platform/host_state.h"
#include "platform/windows/calls.h"

namespace pixwarp::platform {

bool Thread::start(void (*function)(void*), void* argument) {
  function_ = function;
  argument_ = argument;
  const auto run = [](void* self) -> unsigned {
    static_cast<Thread*>(self)->function_(static_cast<Thread*>(self)->argument_);
    return 0;
  };
  handle_ = _beginthreadex(nullptr, least_stack_size, run, this, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  return handle_ != 0;
}

void Thread::join() const {
  WaitForSingleObject(std::bit_cast<HANDLE>(handle_), INFINITE);
  CloseHandle(std::bit_cast<HANDLE>(handle_));
}

int64_t process_id() { return GetCurrentProcessId(); }

// Windows has no fork, and cancels no threads.
bool call_after_fork(void (* /*function*/)()) { return true; }
CancellationDeferred::CancellationDeferred() = default;
CancellationDeferred::~CancellationDeferred() { static_cast<void>(previous_); }

int usable_cpus() noexcept {
  DWORD_PTR allowed = 0;
  DWORD_PTR present = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
  // The mask is empty for a process that spans several groups of 64.
  return allowed != 0 ? std::popcount(allowed)
                      : std::max(static_cast<int>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS)), 1);
}

}  // namespace pixwarp::platform
