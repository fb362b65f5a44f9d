// A JPEG's segments, as they are stored.
#pragma once

#include <algorithm>
#include <optional>

#include "io/stream.h"

namespace pixwarp::io {

// How the segments that hold metadata begin.
inline constexpr std::string_view xmp_prefix{"http://ns.adobe.com/xap/1.0/\0", 29};
inline constexpr std::string_view extended_xmp_prefix{"http://ns.adobe.com/xmp/extension/\0", 35};
inline constexpr std::string_view profile_prefix{"ICC_PROFILE\0", 12};
inline constexpr std::string_view photoshop_prefix{"Photoshop 3.0\0", 14};

struct JpegSegment {
  enum Marker : uint8_t {
    first_frame = 0xc0,
    huffman_tables = 0xc4,
    arithmetic_tables = 0xcc,
    last_frame = 0xcf,
    first_restart = 0xd0,
    start_of_image = 0xd8,
    end_of_image = 0xd9,
    start_of_scan = 0xda,
    quantization_tables = 0xdb,
    number_of_lines = 0xdc,
    restart_interval = 0xdd,
    first_application = 0xe0,
    last_application = 0xef,
    comment = 0xfe,
  };

  uint8_t marker;
  Bytes data;

  bool is(int application, std::string_view prefix) const {
    return marker == first_application + application && as_text(data).starts_with(prefix);
  }
  bool is_frame() const {
    return marker >= first_frame && marker <= last_frame && marker != huffman_tables &&
           marker != arithmetic_tables;
  }
};

// Calls visit(segment) for each, and gives what follows the image.
template <class Visit>
Bytes for_each_segment(Bytes jpeg, const Visit& visit) {
  for (size_t at = 0; (at = as_text(jpeg).find('\xff', at)) < jpeg.size() - 1 && !jpeg.empty();) {
    const uint8_t marker = jpeg[++at];
    if (marker == JpegSegment::end_of_image) return part_of(jpeg, at + 1);
    const bool stands_alone = marker >= JpegSegment::first_restart && marker <= JpegSegment::start_of_image;
    if (marker < JpegSegment::first_frame || marker == 0xff || stands_alone) continue;
    const size_t length = std::max<size_t>(number_at(jpeg, at + 1, 2), 2);
    visit(JpegSegment{marker, part_of(jpeg, at + 3, length - 2)});
    at += 1 + length;
  }
  return {};
}

// The whole of one that says whether three channels are YCbCr.
Buffer adobe_segment(bool is_transformed);
bool has_adobe_segment(Bytes head);

inline constexpr uint64_t most_jpeg_rows = 65500;  // libjpeg's limit

// The bytes before the first scan.
Buffer read_jpeg_head(const Stream& stream);

// A sheet feeder learns a page's height at its end. It then gives it after the first scan, in a DNL segment,
// which libjpeg ignores.
struct LateHeight {
  uint64_t place;  // of the two bytes in the frame's header that it replaces
  uint16_t rows;
};

std::optional<LateHeight> find_late_height(const Stream& stream, Bytes head);

}  // namespace pixwarp::io
