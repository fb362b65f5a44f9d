// Compresses a page's strips or tiles, side by side.
#pragma once

#include "io/description.h"

namespace pixwarp::io {

struct CompressedBlocks {
  Size size;  // of each, but for a shorter last strip
  bool is_tiled = false;
  bool has_predictor = false;
  std::vector<Buffer> blocks;
};

// The description's JPEG encoding is from coding_for_tiff.
CompressedBlocks compress_blocks(const Planes& planes, const Description& description, ByteOrder order);

// Whether pages can be written with it.
bool can_compress(uint16_t compression);

}  // namespace pixwarp::io
