#include "io/stream.h"

#include <algorithm>

namespace pixwarp {
namespace {

size_t read_from(Bytes bytes, uint64_t offset, std::span<uint8_t> into) {
  if (offset >= bytes.size()) return 0;
  const size_t count = std::min(into.size(), bytes.size() - offset);
  std::copy_n(&bytes[offset], count, into.begin());
  return count;
}

}  // namespace

void Stream::write(uint64_t /*offset*/, Bytes /*bytes*/) {
  fail(ErrorKind::internal, name_, " is only open for reading");
}

size_t BorrowedBytes::read(uint64_t offset, std::span<uint8_t> into) const {
  return read_from(bytes_, offset, into);
}
size_t MemoryStream::read(uint64_t offset, std::span<uint8_t> into) const {
  return read_from(bytes_, offset, into);
}

void MemoryStream::write(uint64_t offset, Bytes bytes) {
  bytes_.resize(std::max<size_t>(bytes_.size(), offset + bytes.size()));
  std::copy(bytes.begin(), bytes.end(), bytes_.data() + offset);
}

}  // namespace pixwarp
