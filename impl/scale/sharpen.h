#pragma once

#include "image/image.h"

namespace pixwarp::scale {

// An unsharp mask: adds `fraction` of each pixel's difference from the mean of the square around it.
struct Sharpening {
  float fraction = 0;
  int radius = 0;
};

// For 8 or 32 bpp. Alpha stays as it is.
ImagePtr sharpened(const Image& source, Sharpening sharpening);

}  // namespace pixwarp::scale
