#include "io/file.h"

namespace pixwarp::io {

void check_io(platform::Status status, const char* action, const std::string& name) {
  if (status) fail(ErrorKind::io, "cannot ", action, " ", name, ": ", status.message());
}

platform::FileFacts File::facts() const {
  platform::FileFacts found;
  check_io(handle_.examine(found), "examine", name());
  return found;
}

size_t File::read(uint64_t offset, std::span<uint8_t> into) const {
  size_t done = 0;
  for (size_t count = 1; done < into.size() && count > 0; done += count)
    check_io(handle_.read_some_at(offset + done, into.subspan(done), count), "read", name());
  return done;
}

void File::write(uint64_t offset, Bytes bytes) { check_io(handle_.write_at(offset, bytes), "write", name()); }

void File::flush_to_disk() const { check_io(handle_.flush_to_disk(), "write", name()); }

}  // namespace pixwarp::io
