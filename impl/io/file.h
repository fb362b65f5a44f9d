// An open file. It is read by offset rather than mapped, so that a file that shrinks can't crash the host.
#pragma once

#include "io/stream.h"
#include "platform/file.h"

namespace pixwarp::io {

// What messages call the file at this path.
inline std::string name_for_path(const std::string& path) { return "'" + path + "'"; }

// On failure, throws "cannot ACTION NAME: cause".
void check_io(platform::Status status, const char* action, const std::string& name);

class File : public Stream {
 public:
  using Stream::Stream;

  platform::OpenFile& handle() { return handle_; }
  const platform::OpenFile& handle() const { return handle_; }
  platform::FileFacts facts() const;

  uint64_t size() const override { return facts().size; }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override;
  void write(uint64_t offset, Bytes bytes) override;
  void flush_to_disk() const;

 private:
  platform::OpenFile handle_;
};

}  // namespace pixwarp::io
