// Leptonica's scaling methods, and its rules for choosing among them. Sizes are trunc(factor * size + 0.5),
// and at least 1. Resolution scales too.
#pragma once

#include "scale/sharpen.h"

namespace pixwarp {

struct Factors {
  float x;
  float y;

  float larger() const { return x > y ? x : y; }
  float smaller() const { return x > y ? y : x; }
  bool both(float value) const { return x == value && y == value; }
};

// Picks the method, and sharpens results from 0.2 to 1.4 times the size.
ImagePtr scale(const Image& source, Factors factors);
ImagePtr scale(const Image& source, Factors factors, Sharpening sharpening);

// Any depth; keeps a colormap.
ImagePtr scale_by_sampling(const Image& source, Factors factors);

// These give 8 or 32 bpp. Each hands factors that don't suit it to the method that they do.
ImagePtr scale_by_interpolation(const Image& source, Factors factors);
ImagePtr scale_by_area_map(const Image& source, Factors factors);
ImagePtr scale_by_smoothing(const Image& source, Factors factors);

}  // namespace pixwarp
