// Leptonica's scaling methods, and its rules for choosing among them. Sizes are trunc(factor * size + 0.5),
// and at least 1. Resolution scales too.
#pragma once

#include "scale/sharpen.h"

namespace pixwarp::scale {

struct Factors {
  float x;
  float y;

  float larger() const { return x > y ? x : y; }
  float smaller() const { return x > y ? y : x; }
  bool both(float value) const { return x == value && y == value; }
};

// Leptonica compares its float factors with this double, so 0.7F counts as below it.
inline constexpr double least_interpolated = 0.7;

// The factors that give this size. One side may be 0 or less, to keep the proportions.
Factors factors_to(Size size, const Image& source);

// Rounded down. Refuses a source that is smaller than the factor.
Size reduced_size(const Image& source, int factor);

// An unset image with the source's properties, and its resolution scaled. At another depth it has no
// colormap.
ImagePtr make_scaled_like(const Image& source, Factors factors, Size size, int depth);

// As in Leptonica, any alpha is scaled as a gray image by the default method, whichever scaled the colours.
void scale_alpha_into(Image& result, const Image& source, Factors factors);

// Picks the method, and sharpens results from 0.2 to 1.4 times the size.
ImagePtr scale(const Image& source, Factors factors);
ImagePtr scale(const Image& source, Factors factors, Sharpening sharpening);

// Any depth; keeps a colormap.
ImagePtr scale_by_sampling(const Image& source, Factors factors);

// These give 8 or 32 bpp. Each hands factors that don't suit it to the method that they do.
ImagePtr scale_by_interpolation(const Image& source, Factors factors);
ImagePtr scale_by_area_map(const Image& source, Factors factors);
ImagePtr scale_by_smoothing(const Image& source, Factors factors);

// The means of 2 x 2 pixels; the size is rounded down.
ImagePtr scale_by_half(const Image& source);

}  // namespace pixwarp::scale
