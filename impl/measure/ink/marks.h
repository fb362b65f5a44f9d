#pragma once

#include "measure/ink/blobs.h"
#include "measure/ink/texture.h"

namespace pixwarp::measure {

// Ink, with what has been counted in it.
struct Marks {
  ImagePtr ink;
  Texture texture;
  Blobs blobs;

  explicit Marks(ImagePtr bits) : ink(std::move(bits)), texture(*ink), blobs(*ink) {}
};

}  // namespace pixwarp::measure
