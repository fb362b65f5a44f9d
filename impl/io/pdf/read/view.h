// The grid of pixels on which a page is read. It is that of the page's finest image, so that a plain scan's
// pixels are its own.
#pragma once

#include "io/format.h"
#include "io/pdf/read/content.h"
#include "raster/orient.h"

namespace pixwarp::io::pdf {

struct View {
  Header header;        // its stored pixels lie as that image's do
  Point per_inch;       // of the upright pixels
  Transform to_stored;  // from the page's own space
  Transform to_upright;

  // The image that the grid is of; or null, for a page that is blank or no scan.
  const Layer* main = nullptr;

  // Whether that is all there is to see, so that its samples need no conversion; and whether it also fills
  // the grid, pixel for pixel.
  bool is_single = false;
  bool is_plain = false;

  bool is_slanted = false;  // its pixels lie askew on the page

  // It points into the content.
  explicit View(const Content& content);
};

// From an image's pixels to the page's own space.
Transform from_pixels(const Layer& layer, Size size);

// The flips and the quarter turn that come nearest to a map.
raster::Orientation nearest_orientation(const Transform& map);

// Where they take the pixels of an image of that size.
Transform transform_of(raster::Orientation orientation, Size size);

// If a map moves an image's pixels by one whole offset, near enough.
std::optional<Point> whole_shift(const Transform& map, Size size);

}  // namespace pixwarp::io::pdf
