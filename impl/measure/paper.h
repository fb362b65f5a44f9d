// What an image shows of the sheet that it was made from.
#pragma once

#include <optional>

#include "geometry/point.h"
#include "image/planes.h"

namespace pixwarp::measure {

inline constexpr double a4_square_inches = 96.7;

// A pixel's height on paper over its width: 2.08 for a standard fax, and 1 if the resolution isn't credible.
double pixel_aspect(Point resolution);
inline double pixel_aspect(const Image& page) {
  return pixel_aspect(Point{1.0 * page.x_resolution, 1.0 * page.y_resolution});
}

// Cameras claim 72 pixels an inch or so, which says nothing of the paper.
bool is_credible_resolution(Point per_inch);

// In pixels per inch, across and down. If none is known, a sheet of this many pixels counts as A4.
Point likely_resolution(std::optional<Point> known, double pixels_of_sheet);

// 0xRRGGBBAA: the commonest tone away from the middle of the page, where pictures are. A scanner's dark bed
// wins only if it shows twice as much as the paper.
Word paper_colour(const Planes& page);

// A guess at what lies beyond the image's sides: a darker one of the colours along them, since the lighter
// may be paper that runs out of view.
Word rim_colour(const Planes& page);

}  // namespace pixwarp::measure
