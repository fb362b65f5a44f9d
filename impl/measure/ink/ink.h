// A page as the estimates see it: one bit a pixel, square pixels, and no larger than they need.
#pragma once

#include "geometry/point.h"
#include "image/image.h"

namespace pixwarp::measure {

// Dark pixels are set. A page of tones is cut by its local contrast, down to `faintest` of its strongest, so
// shadows drop out. Print is reduced by halves to no fewer than `least_dpi`; with no resolution, the page
// counts as A4.
ImagePtr find_ink(const Image& page, int least_dpi, double faintest);

// With only the cores of its strokes, so that letters which touch come apart. A small image is enlarged
// first.
ImagePtr find_lean_ink(const Image& page, int least_dpi, double faintest);

ImagePtr reversed(const Image& ink);

// By a pixel, to the right and downward.
ImagePtr thickened(const Image& ink);

// Clear outside the image.
inline bool is_ink(const Image& ink, int64_t x, int64_t y) {
  return x >= 0 && y >= 0 && x < ink.width && y < ink.height && (ink.row(y)[x >> 5] << (x & 31)) >> 31 != 0;
}

// The share of ink along a segment, from a few dozen samples.
double ink_along(const Image& ink, Point from, Point to);

}  // namespace pixwarp::measure
