// Many files through the job, and into one.
#pragma once

#include <condition_variable>

#include "interrupts.h"
#include "pages.h"
#include "run.h"

namespace cli {

// If any input can't go in, nothing is written: a rerun would skip a book that lacked its pages.
class Merge {
 public:
  // The tasks have one output, and there is at least one.
  Merge(const std::vector<Task>& tasks, Run& run);

  // Gives the number of inputs that failed. Throws if the output can't be written.
  size_t run();

  Account account;

 private:
  void take(const QueuedPage& next);

  Run& run_;
  InterruptsHeld held_;
  PageQueue queue_;
  Writer writer_;
  std::mutex mutex_;
  std::condition_variable has_moved_on_;
  size_t turn_ = 0;
  std::set<const Task*> failed_;
};

}  // namespace cli
