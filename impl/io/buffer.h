// Bytes in memory, and the numbers and text in them.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace pixwarp::io {

using Bytes = std::span<const uint8_t>;
using Buffer = std::vector<uint8_t>;

enum class ByteOrder { little, big };

inline std::string_view as_text(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}
inline Bytes as_bytes(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}
inline Buffer copy_of(Bytes bytes) { return {bytes.begin(), bytes.end()}; }

constexpr uint64_t even(uint64_t size) { return size + size % 2; }

inline void invert(std::span<uint8_t> bytes) {
  for (uint8_t& byte : bytes) byte = ~byte;
}

// As much of a range as is there.
inline Bytes part_of(Bytes bytes, uint64_t start, uint64_t most = UINT64_MAX) {
  if (start >= bytes.size()) return {};
  return bytes.subspan(start, most < bytes.size() - start ? most : bytes.size() - start);
}

// An unsigned integer of `size` bytes, or 0 if they aren't all there.
uint64_t number_at(Bytes bytes, uint64_t start, size_t size, ByteOrder order = ByteOrder::big);
void set_number_at(Buffer& buffer, size_t start, uint64_t value, size_t size,
                   ByteOrder order = ByteOrder::big);

void append_number(Buffer& buffer, uint64_t value, size_t size, ByteOrder order = ByteOrder::big);
void append_bytes(Buffer& buffer, Bytes more);
Buffer joined(std::string_view prefix, Bytes rest);

}  // namespace pixwarp::io
