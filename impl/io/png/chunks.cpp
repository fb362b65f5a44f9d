#include "io/png/chunks.h"

#include "io/deflate.h"

namespace pixwarp::io {

bool PngChunk::read(const Stream& stream, std::span<uint8_t> into) const {
  return stream.read(start, into) == size &&
         number_at(stream.read_part(start + size, 4), 0, 4) == crc_of(into, crc_of(as_bytes(name)));
}

std::optional<Buffer> PngChunk::read(const Stream& stream) const {
  if (end() > stream.size()) return std::nullopt;
  Buffer data(size);
  return read(stream, data) ? std::optional(std::move(data)) : std::nullopt;
}

std::string_view take_text(Bytes& data) {
  const std::string_view text = as_text(data).substr(0, as_text(data).find('\0'));
  data = part_of(data, text.size() + 1);
  return text;
}

std::optional<Buffer> text_in(std::string_view name, Bytes data) {
  take_text(data);  // the keyword
  if (name == "tEXt") return copy_of(data);
  if (name == "zTXt") return inflated(part_of(data, 1));
  const bool is_compressed = number_at(data, 0, 1) != 0;
  data = part_of(data, 2);
  take_text(data);  // the language
  take_text(data);  // the keyword in that language
  return is_compressed ? inflated(data) : copy_of(data);
}

}  // namespace pixwarp::io
