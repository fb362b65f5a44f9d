// Smaller views of a page of any depth, on white where it is transparent.
#pragma once

#include <map>

#include "geometry/transform.h"
#include "image/planes.h"
#include "measure/view/field.h"

namespace pixwarp::measure {

// The means of squares of `factor` pixels, at 8 or 32 bpp. What doesn't fill a square is left out.
ImagePtr reduced(const Image& page, int factor);
ImagePtr reduced(const Planes& page, int factor);

// From the page's pixels to those of such a reduction.
Transform reduction_by(double across, double down);
inline Transform reduction_by(double factor) { return reduction_by(factor, factor); }

// One of red, green and blue, from 0, of an image at 8 or 32 bpp.
Levels channel_of(const Image& image, int channel);

ImagePtr image_of(const Levels& levels);

// By weights of 1, 3, 3, 1 each way. Unlike a plain mean, they leave the middle of a thin line where it was.
Levels halved_by_tent(const Levels& levels);

// Draws a page in gray through one transform after another, keeping the reductions that they start from.
class GrayViews {
 public:
  explicit GrayViews(const Image& page);

  // The page's edge goes on for ever.
  Levels through(const Transform& forward, Size size);

  // The same, more slowly. A rule doesn't move by a fraction of a pixel with how it falls on the grid.
  Levels finely_through(const Transform& forward, Size size);

  bool holds(Point p) const { return p.x >= 0 && p.y >= 0 && p.x < page_->width && p.y < page_->height; }

 private:
  ImagePtr page_;
  std::map<int, ImagePtr> reductions_;
};

}  // namespace pixwarp::measure
