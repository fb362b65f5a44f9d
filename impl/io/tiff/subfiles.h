// Which of a TIFF's directories are pages, and which only go with one, as thumbnails and masks do.
#pragma once

#include <vector>

#include "io/tiff/layout.h"

namespace pixwarp::io {

// What a directory's flags say, which may be wrong.
struct SubfileFlags {
  bool is_reduced = false;
  bool is_page = false;  // one of several
  bool is_mask = false;
};

SubfileFlags flags_of(const TiffLayout& layout, uint64_t directory);

struct TiffPage {
  uint64_t own = 0;                  // the directory of its pixels
  uint64_t holder = 0;               // that of its tags: the same, or in TIFF/EP the thumbnail's above it
  std::vector<uint64_t> chain = {};  // the holder among those that go with it, in the file's order
};

// From the directories of the file's chain. Where the flags leave a doubt, it looks at the pixels.
std::vector<TiffPage> group_into_pages(Stream& stream, std::span<const uint64_t> directories);

}  // namespace pixwarp::io
