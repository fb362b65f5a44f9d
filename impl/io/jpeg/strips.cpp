#include "io/jpeg/strips.h"

#include "io/jpeg/segments.h"

namespace pixwarp::io {

std::optional<JpegStrip> JpegStrip::of(Bytes strip) {
  JpegStrip own;
  int scans = 0;
  bool is_simple = true;
  const Bytes rest = for_each_segment(strip, [&](const JpegSegment& segment) {
    if (segment.marker >= JpegSegment::first_application) return;  // metadata, which may even be empty
    const Bytes data = segment.data;
    is_simple &= data.size() >= 2 && segment.marker != JpegSegment::restart_interval &&
                 (!segment.is_frame() || segment.marker <= JpegSegment::first_frame + 1);
    if (!is_simple) return;
    const size_t start = data.data() - strip.data();
    if (segment.is_frame()) {
      own.height_at = start - 1;
      own.size = {static_cast<int>(number_at(data, 3, 2)), static_cast<int>(number_at(data, 1, 2))};
      const auto sampling = static_cast<int>(number_at(data, 7, 1));
      if (number_at(data, 5, 1) > 1) own.block = {8 * (sampling >> 4), 8 * (sampling & 15)};
    }
    if (segment.marker != JpegSegment::start_of_scan || ++scans > 1) return;
    own.scan_at = start - 6;
    own.head = copy_of(part_of(strip, 2, start + data.size() - 2));
    own.codes = part_of(strip, start + data.size());
  });
  own.codes = part_of(own.codes, 0, own.codes.size() - rest.size());
  if (!is_simple || scans != 1 || own.height_at == 0 || own.height_at >= own.scan_at ||
      own.block.width == 0 || own.block.height == 0 || !as_text(own.codes).ends_with("\xff\xd9"))
    return std::nullopt;
  own.codes = own.codes.first(own.codes.size() - 2);
  set_number_at(own.head, own.height_at, 0, 2);
  return own;
}

Buffer joined_strips(Bytes tables, std::span<const JpegStrip> strips) {
  const JpegStrip& first = strips.front();
  uint64_t height = 0;
  size_t size = tables.size() + first.head.size() + 8;
  for (const JpegStrip& strip : strips) {
    height += strip.size.height;
    size += strip.codes.size() + 2;
  }
  Buffer jpeg;
  jpeg.reserve(size);
  const auto add_marker = [&](size_t marker) { append_number(jpeg, 0xff00 | marker, 2); };
  add_marker(JpegSegment::start_of_image);
  append_bytes(jpeg, tables);
  const size_t head_at = jpeg.size();
  append_bytes(jpeg, part_of(first.head, 0, first.scan_at));
  set_number_at(jpeg, head_at + first.height_at, height, 2);
  if (strips.size() > 1) {
    add_marker(JpegSegment::restart_interval);
    append_number(jpeg, 4, 2);  // the segment's length
    append_number(jpeg, first.block_count(), 2);
  }
  append_bytes(jpeg, part_of(first.head, first.scan_at));
  for (size_t i = 0; i < strips.size(); ++i) {
    append_bytes(jpeg, strips[i].codes);
    add_marker(i + 1 < strips.size() ? JpegSegment::first_restart + i % 8
                                     : size_t{JpegSegment::end_of_image});
  }
  return jpeg;
}

}  // namespace pixwarp::io
