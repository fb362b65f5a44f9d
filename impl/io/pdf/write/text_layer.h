// Moves a page's text word by word, where one matrix won't do. That is so for a warp that is not affine, and
// also where a matrix would tilt hidden words: Poppler takes a word that climbs by half a point for two.
#pragma once

#include "io/pdf/write/placement.h"

namespace pixwarp::io::pdf {

struct Edit {
  Passage passage;
  std::string text;
};

// By the middle of a word, in the old space.
using IsKept = std::function<bool(Point place, bool is_hidden)>;

// Nothing if the placement's matrix is enough. The content has its passages.
std::vector<Edit> text_edits(const Content& content, const Placement& placement, const IsKept& is_kept);

}  // namespace pixwarp::io::pdf
