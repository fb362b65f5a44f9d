#pragma once

#include "io/format.h"
#include "io/jpeg/write.h"

namespace pixwarp {

struct WriteOptions {
  Format format;
  JpegOptions jpeg = {};
  float gamma = 0;
};

// Writes one page, and commits the stream.
void write_image(Stream& stream, const Image& image, const WriteOptions& options);

// The format that the image came from if that still suits it; otherwise a lossless one.
Format default_format(const Image& image);

Format format_for_name(const std::string& path, const Image& image);

}  // namespace pixwarp
