// How a language's runtime stops a long call early, as Ruby does on Ctrl-C. It asks only of calls that change
// nothing until they end.
#pragma once

#include <atomic>

#include "runtime/memory.h"

namespace pixwarp {

// While it lives, work on this thread stops with ErrorKind::cancelled soon after the flag is set.
class Interruptible : NoCopy {
 public:
  explicit Interruptible(const std::atomic<bool>& flag);
  ~Interruptible();

 private:
  const std::atomic<bool>* outer_;
};

void stop_if_interrupted();

}  // namespace pixwarp
