#include "io/output/draft.h"

#include <atomic>

namespace pixwarp::io {

using platform::Status;

Draft::Draft(std::string name, const platform::Location& target)
    : File(std::move(name)), target_(target.entry) {
  check_io(folder_.open(target.folder), "create", this->name());
}

Draft::~Draft() {
  if (handle().is_open() && undo_.is_due()) (void)folder_.remove(entry_);
}

Status Draft::create(platform::Readers readers) {
  static std::atomic<unsigned> serial{0};
  for (;;) {
    const Status status = create_as(concat(platform::process_id(), "-", serial++), readers);
    if (status != std::errc::file_exists) return status;
  }
}

Status Draft::create_as(const std::string& key, platform::Readers readers) {
  entry_ = entry_for(key);
  return folder_.create_file(entry_, readers, handle());
}

Status Draft::replace_target() {
  flush_to_disk();
  return settled_by(folder_.rename(entry_, target_));
}

Status Draft::become_new_target() {
  flush_to_disk();
  return settled_by(folder_.rename_unless_taken(entry_, target_));
}

Status Draft::settled_by(Status renaming) {
  if (!renaming) undo_.dismiss();
  return renaming;
}

}  // namespace pixwarp::io
