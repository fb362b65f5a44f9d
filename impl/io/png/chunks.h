// A PNG's chunks, as they are stored.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "io/stream.h"

namespace pixwarp::io {

inline constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";
inline constexpr std::string_view xmp_keyword = "XML:com.adobe.xmp";

struct PngChunk {
  std::string name;
  uint64_t start;  // of its data, which its checksum follows
  uint32_t size;

  uint64_t end() const { return start + size + 4; }
  bool has_text() const { return name == "tEXt" || name == "zTXt" || name == "iTXt"; }

  // Reads its data into room of that size. False if it is cut short or fails its checksum.
  bool read(const Stream& stream, std::span<uint8_t> into) const;
  std::optional<Buffer> read(const Stream& stream) const;
};

// The text up to a null, which is taken off `data` with it.
std::string_view take_text(Bytes& data);

// What a text chunk of this name says, if it can be decompressed.
std::optional<Buffer> text_in(std::string_view name, Bytes data);

// Calls visit(chunk) for each, up to the end chunk or to whatever is no chunk.
template <class Visit>
void for_each_chunk(const Stream& stream, const Visit& visit) {
  constexpr uint64_t head_size = 8;
  const auto is_letter = [](char letter) { return (letter | 32) >= 'a' && (letter | 32) <= 'z'; };
  std::array<uint8_t, head_size> head{};
  for (uint64_t at = png_signature.size(); stream.read(at, head) == head_size;) {
    const PngChunk chunk{std::string(&head[4], head.end()), at + head_size,
                         static_cast<uint32_t>(number_at(head, 0, 4))};
    if (chunk.name == "IEND" || !std::all_of(chunk.name.begin(), chunk.name.end(), is_letter)) break;
    visit(chunk);
    at = chunk.end();
  }
}

}  // namespace pixwarp::io
