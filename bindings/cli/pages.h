// Taking the pages of many files through several threads.
#pragma once

#include <functional>
#include <mutex>

#include "tasks.h"

namespace cli {

// Calls `work` on that many threads, of which the caller's is one. If the system has no more, it goes on with
// fewer, and gives the reason.
std::string on_threads(size_t count, const std::function<void()>& work);

struct QueuedPage {
  const Task* task;
  size_t serial;  // among all, from 0
  Document document = {};
  int index = 0;
  std::string error = {};  // instead, if the file can't be opened
};

// Opens each file when its first page is due, and lets go of it after its last.
class PageQueue {
 public:
  PageQueue(const std::vector<Task>& tasks, bool salvages) : tasks_(tasks), salvages_(salvages) {}

  // From any thread. Nothing at the end, or after an interrupt.
  std::optional<QueuedPage> next();

 private:
  const std::vector<Task>& tasks_;
  const bool salvages_;
  std::mutex mutex_;
  size_t task_ = 0;
  size_t serial_ = 0;
  int index_ = 0;
  Document document_;
};

}  // namespace cli
