#include "runtime/interruption.h"

#include <utility>

#include "runtime/error.h"

namespace pixwarp {
namespace {

thread_local const std::atomic<bool>* interruption_flag = nullptr;

}  // namespace

Interruptible::Interruptible(const std::atomic<bool>& flag)
    : outer_(std::exchange(interruption_flag, &flag)) {}
Interruptible::~Interruptible() { interruption_flag = outer_; }

void stop_if_interrupted() {
  if (interruption_flag != nullptr && *interruption_flag) fail(ErrorKind::cancelled, "it was interrupted");
}

}  // namespace pixwarp
