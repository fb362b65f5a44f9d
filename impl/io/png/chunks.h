// A PNG's chunks, as they are stored.
#pragma once

#include <algorithm>
#include <array>

#include "io/stream.h"

namespace pixwarp {

inline constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";
inline constexpr std::string_view xmp_keyword = "XML:com.adobe.xmp";

struct PngChunk {
  std::string name;
  uint64_t start;  // of its data, which its checksum follows
  uint32_t size;
};

// Calls visit(chunk) for each, up to the end chunk or to whatever is no chunk.
template <class Visit>
void for_each_chunk(const Stream& stream, const Visit& visit) {
  constexpr uint64_t head_size = 8;
  constexpr uint64_t checksum_size = 4;
  const auto is_letter = [](char letter) { return (letter | 32) >= 'a' && (letter | 32) <= 'z'; };
  std::array<uint8_t, head_size> head{};
  for (uint64_t at = png_signature.size(); stream.read(at, head) == head_size;) {
    const PngChunk chunk{std::string(&head[4], head.end()), at + head_size,
                         static_cast<uint32_t>(number_at(head, 0, 4))};
    if (chunk.name == "IEND" || !std::all_of(chunk.name.begin(), chunk.name.end(), is_letter)) break;
    visit(chunk);
    at = chunk.start + chunk.size + checksum_size;
  }
}

}  // namespace pixwarp
