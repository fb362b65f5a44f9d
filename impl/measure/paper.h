// What an image shows of the sheet that it was made from.
#pragma once

#include "geometry/point.h"
#include "image/image.h"

namespace pixwarp::measure {

inline constexpr double a4_square_inches = 96.7;

// A pixel's height on paper over its width: 2.08 for a standard fax, and 1 if the resolution isn't credible.
double pixel_aspect(const Image& page);

// In pixels per inch, across and down. Cameras claim 72 or so, which says nothing of the paper, and so under
// 100 a sheet of this many pixels counts as A4.
Point likely_resolution(const Image& page, double pixels_of_sheet);

// 0xRRGGBBAA: the commonest tone away from the middle of the page, where pictures are. A scanner's dark bed
// wins only if it shows twice as much as the paper.
Word paper_colour(const Image& page);

}  // namespace pixwarp::measure
