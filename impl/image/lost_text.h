// Leptonica drops an image's text in many of its steps, and the library keeps it. The accelerator drops it in
// the same steps, so that the programs that it speeds up write the same files.
#pragma once

#include "image/image.h"

namespace pixwarp {

// Only the accelerator sets it, as it is loaded.
inline bool loses_text_as_leptonica_does = false;

inline ImagePtr with_text_lost(ImagePtr result) {
  if (loses_text_as_leptonica_does) result->set_text(nullptr);
  return result;
}

// For a step that keeps the text, though it is made of steps that lose it.
inline ImagePtr with_text_of(const Image& source, ImagePtr result) {
  if (loses_text_as_leptonica_does) result->set_text(source.text);
  return result;
}

}  // namespace pixwarp
