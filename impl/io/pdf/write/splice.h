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

// With its images as they are, and its hidden words level, but for those that only another of the parts
// shows. Nothing if the placement does that by itself.
std::optional<NewContent> with_own_words(const Content& content, const Placement& placement,
                                         std::span<const Placement> parts);

}  // namespace pixwarp::io::pdf
