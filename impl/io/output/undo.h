#pragma once

#include "platform/threads.h"

namespace pixwarp::io {

// Whether unfinished work is ours to undo. A forked child must leave that to the process that began it.
class Undo {
 public:
  bool is_due() const { return owner_ == platform::process_id(); }
  void dismiss() { owner_ = 0; }

 private:
  int64_t owner_ = platform::process_id();
};

}  // namespace pixwarp::io
