#include "io/output/turn.h"

#include <thread>

namespace pixwarp::io {

void Patience::wait() const {
  if (std::chrono::steady_clock::now() > deadline_)
    fail(ErrorKind::io, "cannot write ", name_, ": another writer has kept it locked for ten seconds");
  std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

platform::Status Patience::lock(platform::OpenFile& file) const {
  for (;; wait()) {
    const platform::Status status = file.try_lock();
    if (status != std::errc::operation_would_block) return status;
  }
}

bool still_names(const std::string& path, const platform::OpenFile& file) {
  platform::FileFacts named;
  platform::FileFacts held;
  return !platform::examine(path, named) && !file.examine(held) && named.is_same_file(held);
}

void require_still_named(const File& file, const platform::FileFacts& when_opened) {
  if (when_opened.has_name && !file.facts().has_name)
    fail(ErrorKind::io, "cannot write ", file.name(), ": it was removed or replaced meanwhile");
}

}  // namespace pixwarp::io
