#pragma once

#include "io/description.h"

namespace pixwarp::io {

Description describe_jpeg(Stream& stream);

// All that these bytes say, which of the header is only the orientation.
Description describe_segments(Bytes jpeg);

// For another format, which has room for all of the XMP in one packet.
void join_extended_xmp(Description& page);

// From its stored values, of `size` bytes each.
std::array<uint16_t, 64> quantization_table(Bytes values, size_t size);

// From the start of a JPEG, and the tables that a TIFF keeps apart from it.
JpegEncoding jpeg_encoding_of(Bytes start, Bytes tables = {});

}  // namespace pixwarp::io
