#include "merge.h"

namespace cli {

Merge::Merge(const std::vector<Task>& tasks, Run& run)
    : account(run), run_(run), queue_(tasks, run.request.salvage), writer_(run.writer_for(tasks[0])) {}

size_t Merge::run() {
  // Alone, since the first page that is prepared decides the file's byte order.
  if (const std::optional<QueuedPage> first = queue_.next()) take(*first);
  on_threads(pixwarpGetThreads(), [&] {
    while (const std::optional<QueuedPage> next = queue_.next()) take(*next);
  });
  check(failed_.empty() && !is_interrupted() ? pixwarpDocumentWriterFinish(writer_)
                                             : pixwarpDocumentWriterAbandon(writer_));
  return failed_.size();
}

// Each thread has one page in hand, and waits its turn to add it.
void Merge::take(const QueuedPage& next) {
  std::string error = next.error;
  const auto attempt = [&](const auto& action) {
    try {
      if (error.empty()) action();
    } catch (const std::exception& failure) {
      error = failure.what();
    }
  };
  Page page;
  attempt([&] { page = Page(pixwarpDocumentWriterPrepare(writer_, next.document, next.index, run_.job)); });
  std::unique_lock lock(mutex_);
  has_moved_on_.wait(lock, [&] { return turn_ == next.serial; });
  attempt([&] {
    if (!failed_.empty()) return;  // the rest are only tried, so that one run names all that are bad
    check(pixwarpDocumentWriterAdd(writer_, page));
    account.note(*next.task, next.document, page);
  });
  if (!error.empty() && failed_.insert(next.task).second) run_.fail(*next.task, error);
  ++turn_;
  has_moved_on_.notify_all();
}

}  // namespace cli
