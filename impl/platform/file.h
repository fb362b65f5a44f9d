// An open file, pipe, socket or device. Nothing in `platform` throws for a failed system call: the caller
// knows what to call the file, and which failures it has a way round. On Windows, paths are UTF-8.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <system_error>

namespace pixwarp::platform {

// Empty on success.
using Status = std::error_code;

enum class FileKind { regular, folder, pipe_or_device };

struct FileFacts {
  FileKind kind = FileKind::regular;
  uint64_t size = 0;
  bool has_name = true;  // false once it is removed or replaced
  uint64_t volume = 0;
  uint64_t serial = 0;

  bool is_same_file(const FileFacts& other) const { return volume == other.volume && serial == other.serial; }
};

// Follows links.
Status examine(const std::string& path, FileFacts& facts);

enum class Access { read, write, update };

class OpenFile {
 public:
  OpenFile() = default;
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(); }

  // Neither creates nor empties the file.
  Status open(const std::string& path, Access access);

  // Joins one of the process's own descriptors, whose position it then shares. Fails if that was not opened
  // for this access.
  Status share(int descriptor, Access access);

  // Releases the lock too, even if a forked child still has the file open.
  void close();

  bool is_open() const { return handle_ != no_handle; }
  intptr_t handle() const { return handle_; }
  void adopt(intptr_t handle) {
    close();
    handle_ = handle;
  }

  Status examine(FileFacts& facts) const;

  // Whether it was opened as a shell opens a command's output: only to write, or to append.
  bool is_output_only() const;

  // `count` is 0 only at the end.
  Status read_some_at(uint64_t offset, std::span<uint8_t> into, size_t& count) const;
  Status read_some(std::span<uint8_t> into, size_t& count) const;

  // A closed pipe or a limit on file size is a failure, never a signal.
  Status write_at(uint64_t offset, std::span<const uint8_t> bytes) const;
  Status write(std::span<const uint8_t> bytes) const;

  Status resize(uint64_t size) const;
  Status flush_to_disk() const;

  // Against other threads and processes alike. Gives `operation_would_block` if one of them has the lock.
  Status try_lock();

 private:
  static constexpr intptr_t no_handle = -1;

  intptr_t handle_ = no_handle;
  int64_t locking_process_ = 0;
};

}  // namespace pixwarp::platform
