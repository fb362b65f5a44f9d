// Bytes that codecs read and write at any offset, whether in a file or in memory.
#pragma once

#include <string>
#include <utility>

#include "io/buffer.h"
#include "runtime/error.h"
#include "runtime/memory.h"

namespace pixwarp::io {

class Stream : NoCopy {
 public:
  explicit Stream(std::string name) : name_(std::move(name)) {}
  virtual ~Stream() = default;

  // For messages.
  const std::string& name() const { return name_; }

  virtual uint64_t size() const = 0;

  // In memory.
  virtual uint64_t bytes_held() const { return 0; }

  // Reads fewer bytes than asked only at the end.
  virtual size_t read(uint64_t offset, std::span<uint8_t> into) const = 0;
  virtual void write(uint64_t offset, Bytes bytes);

  // As much of it as is there.
  Buffer read_part(uint64_t offset, uint64_t most) const;

  // Makes what was written visible. Without it, the destination stays as it was.
  virtual void commit() {}

  // Empty room for what is to go into it later, on the same disk if it is a file.
  virtual std::unique_ptr<Stream> scratch() const;

  [[noreturn]] void fail_damaged(const std::string& detail) const {
    fail(ErrorKind::format, name_, " is damaged or truncated: ", detail);
  }

 private:
  std::string name_;
};

void copy_part(const Stream& source, uint64_t start, uint64_t size, Stream& target, uint64_t place);

// Runs the action, and says whether it got through without meeting damaged data.
template <class Action>
bool unless_damaged(const Action& action) {
  return gets_past([](const Error& error) { return error.kind() == ErrorKind::format; }, action);
}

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
  explicit MemoryStream(std::string name = "the data", Buffer bytes = {})
      : Stream(std::move(name)), bytes_(std::move(bytes)) {}
  uint64_t size() const override { return bytes_.size(); }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override;
  void write(uint64_t offset, Bytes bytes) override;
  uint64_t bytes_held() const override { return bytes_.size(); }
  Bytes bytes() const { return bytes_; }
  Buffer take() { return std::exchange(bytes_, {}); }

 private:
  Buffer bytes_;
};

// Streams or bytes end to end, with no copying.
class JoinedStream : public Stream {
 public:
  JoinedStream() : Stream("the data") {}
  void add(std::shared_ptr<const Stream> more);
  void add(Buffer more);
  uint64_t size() const override { return parts_.empty() ? 0 : parts_.back().end; }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override;

 private:
  struct Part {
    uint64_t end;
    std::shared_ptr<const Stream> stream;
  };

  std::vector<Part> parts_;
};

}  // namespace pixwarp::io
