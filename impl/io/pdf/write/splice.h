// Puts new images into a page's content where its old ones were, so that all else keeps its order and its
// state.
#pragma once

#include "io/pdf/write/new_page.h"

namespace pixwarp::io::pdf {

struct Redrawn {
  NewImage image;
  Size size;
  Transform to_result;  // from its pixels
};

struct Splice {
  // Each layer's new image, by the layer's index; one that has none is left out. Or else one for all of them.
  std::map<size_t, Redrawn> layers = {};
  std::optional<Redrawn> whole = {};

  bool keeps_text = true;
};

// The content has its passages, for both.
NewContent spliced(const Content& content, const Placement& placement, Splice splice);

// With its images as they are. Nothing if the placement leaves its hidden words level enough.
std::optional<NewContent> with_level_text(const Content& content, const Placement& placement);

}  // namespace pixwarp::io::pdf
