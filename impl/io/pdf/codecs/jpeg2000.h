// JPEG 2000, through OpenJPEG.
#pragma once

#include "image/planes.h"
#include "io/buffer.h"

namespace pixwarp::io::pdf {

struct Jpeg2000Header {
  Size size;
  int channels = 0;  // with any alpha, and after any palette
  int bits = 0;
};

Jpeg2000Header read_jpeg2000_header(Bytes bytes);

// A gray image for each channel, at 8 bits, with YCC as RGB. Indices into the PDF's palette keep their
// values.
std::vector<ImagePtr> decode_jpeg2000(Bytes bytes, bool has_indices);

// The planes are 8-bit gray, RGB or CMYK. Without a size to aim at, nothing is lost.
Buffer encode_jpeg2000(const Planes& planes, double bytes_per_sample);

}  // namespace pixwarp::io::pdf
