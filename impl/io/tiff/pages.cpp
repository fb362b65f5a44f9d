#include "io/tiff/pages.h"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace pixwarp::io {
namespace {

// Writers align the next directory, and old ones fill the last block of the file.
bool is_only_padding(const Stream& stream, uint64_t start) {
  constexpr uint64_t most_for_alignment = 16;
  std::array<uint8_t, 4096> block{};
  if (start + most_for_alignment >= stream.size()) return true;
  const size_t count = stream.read(start, block);
  return start + count == stream.size() &&
         std::all_of(block.begin(), block.begin() + count, [&](uint8_t byte) { return byte == block[0]; });
}

}  // namespace

bool has_stale_link(const TiffLayout& layout, uint64_t directory) {
  bool is_stale = false;
  unless_damaged([&] {  // the directory itself may be cut short
    const uint64_t next = layout.next_directory(directory);
    if (next == 0 || layout.looks_like_page(next)) return;
    const uint64_t end = layout.end_of_page(directory);
    is_stale = end <= layout.stream().size() && is_only_padding(layout.stream(), end);
  });
  return is_stale;
}

PageChain follow_pages(const TiffLayout& layout, size_t most) {
  using End = PageChain::End;
  std::vector<uint64_t> found = {layout.first_directory()};
  std::unordered_set<uint64_t> seen = {found.back()};
  bool has_doubted = false;  // judging every link of a hostile file would take quadratic time
  try {
    while (found.size() < most) {
      const uint64_t next = layout.next_directory(found.back());
      if (next == 0) return {found, End::last_page};
      if (!seen.insert(next).second) return {found, End::loop};
      if (!has_doubted && !layout.looks_like_page(next)) {
        if (has_stale_link(layout, found.back())) return {found, End::stale_link};
        has_doubted = true;
      }
      found.push_back(next);
    }
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::format) throw;
    return {found, End::damage};
  }
  return {found, End::enough};
}

}  // namespace pixwarp::io
