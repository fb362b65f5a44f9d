#include "pages.h"

#include <thread>
#include <utility>

#include "interrupts.h"

namespace cli {

std::string on_threads(size_t count, const std::function<void()>& work) {
  std::vector<std::thread> others;
  std::string reason;
  try {
    while (others.size() + 1 < count) others.emplace_back(work);
  } catch (const std::system_error& error) {
    reason = error.what();
  }
  work();
  for (std::thread& other : others) other.join();
  return reason;
}

std::optional<QueuedPage> PageQueue::next() {
  const std::lock_guard lock(mutex_);
  if (task_ == tasks_.size() || is_interrupted()) return std::nullopt;
  QueuedPage page{&tasks_[task_], serial_++, {}, index_};
  try {
    if (index_ == 0) document_ = page.task->open(salvages_);
    page.document = document_;
  } catch (const std::exception& error) {
    page.error = error.what();
  }
  if (!page.error.empty() || ++index_ == pixwarpDocumentGetPageCount(document_)) {
    document_ = {};
    index_ = 0;
    ++task_;
  }
  return page;
}

}  // namespace cli
