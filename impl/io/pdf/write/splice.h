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

// The content has its passages.
NewContent spliced(const Content& content, const Placement& placement, Splice splice);

// Whether a page that moves is worth reading again, with its passages, for losslessly_edited.
bool may_need_lossless_edit(const Content& content);

// With its images as they are, and its hidden words level, but for those that only another of the parts
// shows. Nothing if the placement is enough by itself.
std::optional<NewContent> losslessly_edited(const Content& content, const Placement& placement,
                                            std::span<const Placement> parts);

}  // namespace pixwarp::io::pdf
