// An open file. It is read with pread rather than mapped, so that a file that shrinks can't crash the host.
#pragma once

#include <sys/stat.h>

#include <memory>

#include "io/stream.h"

namespace pixwarp {

[[noreturn]] void fail_with_errno(const char* action, const std::string& name);

inline std::string quoted(const std::string& path) { return "'" + path + "'"; }

class File : public Stream {
 public:
  using Stream::Stream;
  ~File() override;

  // Returns false, with errno set, if it can't.
  bool try_open(const std::string& path, int flags, mode_t mode = 0666);
  int descriptor() const { return descriptor_; }
  struct stat status() const;

  uint64_t size() const override { return status().st_size; }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override;
  void write(uint64_t offset, Bytes bytes) override;

  // For pipes and devices, which have no offsets.
  void write_next(Bytes bytes);
  void flush_to_disk() const;

 private:
  int descriptor_ = -1;
};

// A pipe or device is read to its end first.
std::unique_ptr<Stream> open_input(const std::string& path);

}  // namespace pixwarp
