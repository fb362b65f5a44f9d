#pragma once

#include "io/format.h"

namespace pixwarp {

struct JpegOptions {
  int quality = 0;  // from 1 to 100, or 0 for the default
  bool progressive = false;
};

void encode_jpeg(Stream& stream, const Image& image, JpegOptions options);

// 8 bpp gray or RGB, with a warning if that drops anything.
ImagePtr storable_as_jpeg(const Image& image);

}  // namespace pixwarp
