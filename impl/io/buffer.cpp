#include "io/buffer.h"

namespace pixwarp::io {

uint64_t number_at(Bytes bytes, uint64_t start, size_t size, ByteOrder order) {
  const Bytes digits = part_of(bytes, start, size);
  uint64_t value = 0;
  for (size_t i = 0; i < size && digits.size() == size; ++i)
    value = value << 8 | digits[order == ByteOrder::big ? i : size - 1 - i];
  return value;
}

void set_number_at(Buffer& buffer, size_t start, uint64_t value, size_t size, ByteOrder order) {
  for (size_t i = 0; i < size; ++i, value >>= 8)
    buffer.at(start + (order == ByteOrder::big ? size - 1 - i : i)) = static_cast<uint8_t>(value);
}

void append_number(Buffer& buffer, uint64_t value, size_t size, ByteOrder order) {
  buffer.resize(buffer.size() + size);
  set_number_at(buffer, buffer.size() - size, value, size, order);
}

void append_bytes(Buffer& buffer, Bytes more) { buffer.insert(buffer.end(), more.begin(), more.end()); }

Buffer joined(std::string_view prefix, Bytes rest) {
  Buffer all = copy_of(as_bytes(prefix));
  append_bytes(all, rest);
  return all;
}

}  // namespace pixwarp::io
