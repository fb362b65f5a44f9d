#pragma once

#include "io/description.h"

namespace pixwarp::io {

// How the segments that hold metadata begin.
inline constexpr std::string_view xmp_prefix{"http://ns.adobe.com/xap/1.0/\0", 29};
inline constexpr std::string_view profile_prefix{"ICC_PROFILE\0", 12};
inline constexpr std::string_view photoshop_prefix{"Photoshop 3.0\0", 14};

Description describe_jpeg(Stream& stream);

// From its stored values, of `size` bytes each.
std::array<uint16_t, 64> quantization_table(Bytes values, size_t size);

// From the start of a JPEG, and the tables that a TIFF keeps apart from it.
JpegCoding jpeg_coding_of(Bytes start, Bytes tables = {});

}  // namespace pixwarp::io
