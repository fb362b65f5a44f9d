#include "io/jpeg/segments.h"

#include "runtime/limits.h"

namespace pixwarp::io {

Buffer adobe_segment(bool is_transformed) {
  return {0xff, 0xee, 0,   14, 'A', 'd', 'o', 'b',
          'e',  0,    100, 0,  0,   0,   0,   static_cast<uint8_t>(is_transformed)};
}

bool has_adobe_segment(Bytes head) {
  bool is_found = false;
  for_each_segment(head, [&](const JpegSegment& segment) { is_found |= segment.is(14, "Adobe"); });
  return is_found;
}

Buffer read_jpeg_head(const Stream& stream) {
  for (uint64_t size = 1 << 12;; size *= 4) {
    Buffer head = stream.read_part(0, std::min<uint64_t>(size, raster_byte_limit));
    std::optional<size_t> end;
    for_each_segment(head, [&](const JpegSegment& segment) {
      if (!end && segment.marker == JpegSegment::start_of_scan && !segment.data.empty())
        end = segment.data.data() - head.data();
    });
    if (!end && head.size() == size) continue;
    head.resize(end.value_or(head.size()));
    return head;
  }
}

std::optional<LateHeight> find_late_height(const Stream& stream, Bytes head) {
  constexpr uint64_t tail_size = 1 << 10;
  Bytes frame;
  for_each_segment(head, [&](const JpegSegment& segment) {
    if (frame.empty() && segment.is_frame()) frame = part_of(segment.data, 1, 2);
  });
  if (frame.size() < 2) return std::nullopt;
  // Only then is it worth going through the whole file. Some feeders claim 65535 for now.
  const uint64_t claimed = number_at(frame, 0, 2);
  const Buffer tail = stream.read_part(stream.size() - std::min(stream.size(), tail_size), tail_size);
  if (claimed != 0 && claimed <= most_jpeg_rows && as_text(tail).find("\xff\xdc") == std::string_view::npos)
    return std::nullopt;
  uint16_t rows = 0;
  for_each_segment(stream.read_part(0, raster_byte_limit), [&](const JpegSegment& segment) {
    if (rows == 0 && segment.marker == JpegSegment::number_of_lines && segment.data.size() == 2)
      rows = number_at(segment.data, 0, 2);
  });
  if (rows == 0) return std::nullopt;
  return LateHeight{static_cast<uint64_t>(frame.data() - head.data()), rows};
}

}  // namespace pixwarp::io
