// Bytes that codecs read and write at any offset, whether in a file or in memory.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/error.h"
#include "runtime/memory.h"

namespace pixwarp {

using Bytes = std::span<const uint8_t>;

class Stream : NoCopy {
 public:
  explicit Stream(std::string name) : name_(std::move(name)) {}
  virtual ~Stream() = default;

  // For messages.
  const std::string& name() const { return name_; }

  virtual uint64_t size() const = 0;

  // Reads fewer bytes than asked only at the end.
  virtual size_t read(uint64_t offset, std::span<uint8_t> into) const = 0;
  virtual void write(uint64_t offset, Bytes bytes);

  // Makes what was written visible. Without it, the destination stays as it was.
  virtual void commit() {}

  [[noreturn]] void fail_damaged(const std::string& detail) const {
    fail(ErrorKind::format, name_, " is damaged or truncated: ", detail);
  }

 private:
  std::string name_;
};

// The caller's bytes, which must outlast the stream.
class BorrowedBytes : public Stream {
 public:
  explicit BorrowedBytes(Bytes bytes) : Stream("the data"), bytes_(bytes) {}
  uint64_t size() const override { return bytes_.size(); }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override;

 private:
  Bytes bytes_;
};

class MemoryStream : public Stream {
 public:
  explicit MemoryStream(std::string name = "the data") : Stream(std::move(name)) {}
  uint64_t size() const override { return bytes_.size(); }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override;
  void write(uint64_t offset, Bytes bytes) override;
  Bytes bytes() const { return bytes_; }

 private:
  std::vector<uint8_t> bytes_;
};

}  // namespace pixwarp
