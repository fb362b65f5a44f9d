// JPEGs of a page's strips, joined into one by restart markers without encoding them again.
#pragma once

#include <optional>

#include "image/image.h"
#include "io/buffer.h"

namespace pixwarp::io {

// A baseline JPEG of one scan, with no restarts of its own.
struct JpegStrip {
  Buffer head;  // after the start marker, with the frame's height as 0
  size_t height_at = 0;
  size_t scan_at = 0;  // where its scan's header starts
  Size size;
  Size block{8, 8};  // of pixels that are encoded together
  Bytes codes;

  // Nothing for any other JPEG. The bytes must outlast it.
  static std::optional<JpegStrip> of(Bytes strip);

  // Of whole rows.
  uint64_t block_count() const {
    return uint64_t{1} * ((size.width + block.width - 1) / block.width) * (size.height / block.height);
  }
};

// With the first's head, after `tables`. They must share their encoding, and all but the last their height,
// which is of whole blocks and has no more than 65,535.
Buffer joined_strips(Bytes tables, std::span<const JpegStrip> strips);

}  // namespace pixwarp::io
