#include "io/tiff/layout.h"

#include <array>
#include <unordered_set>

namespace pixwarp {

TiffLayout::TiffLayout(const Stream& stream) : stream_(stream) {
  little_endian_ = number(0, 1) == 'I';
  big_ = number(2, 2) == 43;
}

uint64_t TiffLayout::number(uint64_t offset, size_t size) const {
  std::array<uint8_t, 8> bytes{};
  if (stream_.read(offset, {bytes.data(), size}) != size)
    stream_.fail_damaged("a page directory lies past the end");
  uint64_t value = 0;
  for (size_t i = 0; i < size; ++i) value = value << 8 | bytes[little_endian_ ? size - 1 - i : i];
  return value;
}

uint64_t TiffLayout::entry_count(uint64_t directory) const {
  const uint64_t count = number(directory, big_ ? 8 : 2);
  if (count > UINT16_MAX) stream_.fail_damaged("a page directory has too many entries");
  return count;
}

uint64_t TiffLayout::first_directory() const {
  const uint64_t first = number(pointer_size(), pointer_size());
  if (first == 0) stream_.fail_damaged("it has no pages");
  return first;
}

uint64_t TiffLayout::next_directory(uint64_t directory) const {
  const uint64_t link = first_entry(directory) + entry_count(directory) * entry_size();
  // Some writers leave the last link out.
  return link == stream_.size() ? 0 : number(link, pointer_size());
}

std::vector<uint64_t> TiffLayout::directories(size_t most) const {
  std::vector<uint64_t> chain;
  std::unordered_set<uint64_t> seen;
  for (uint64_t at = first_directory(); at != 0 && seen.insert(at).second; at = next_directory(at)) {
    chain.push_back(at);
    if (chain.size() == most) break;
  }
  return chain;
}

std::optional<uint64_t> TiffLayout::find_tag(uint64_t directory, uint16_t tag) const {
  const uint64_t end = first_entry(directory) + entry_count(directory) * entry_size();
  for (uint64_t entry = first_entry(directory); entry < end; entry += entry_size()) {
    if (number(entry, 2) == tag) return entry + 4 + pointer_size();
  }
  return std::nullopt;
}

}  // namespace pixwarp
