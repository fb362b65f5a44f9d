// The chain of a TIFF's pages, and the ways in which it can end.
#pragma once

#include <vector>

#include "io/tiff/layout.h"

namespace pixwarp::io {

struct PageChain {
  enum class End {
    last_page,
    enough,      // as many as were asked for
    loop,        // a link comes back to an earlier page
    stale_link,  // the last link leads nowhere
    damage,      // the last directory listed is missing or cut short
  };

  std::vector<uint64_t> directories;
  End end = End::last_page;
};

PageChain follow_pages(const TiffLayout& layout, size_t most = SIZE_MAX);

// Some writers link the last page to where the next would have gone. A file that was cut short has such a
// link too, but also the start of the lost page, which a stale link must not hide.
bool has_stale_link(const TiffLayout& layout, uint64_t directory);

}  // namespace pixwarp::io
