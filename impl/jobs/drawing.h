// What a job has decided to do to a page: quarter turns, which lose nothing, and then at most one warp.
#pragma once

#include "image/planes.h"
#include "warp/general.h"

namespace pixwarp::jobs {

struct Drawing {
  Size page;
  int quarter_turns = 0;
  std::optional<Transform> warp = {};  // of the turned page
  Size size = {};                      // of the warp's result, which starts at the origin
  warp::WarpOptions options = {};
  bool fills_with_paper = false;
  bool keeps_depth = false;
  bool keeps_resolution = false;         // as a rotation on paper does
  bool has_square_pixels = false;        // as a page has whose true proportions are restored
  std::optional<Point> resolution = {};  // per inch, instead of one that follows the warp

  bool changes_page() const { return quarter_turns != 0 || warp; }
  Size turned_size() const { return quarter_turns % 2 == 0 ? page : Size{page.height, page.width}; }
  Size result_size() const { return warp ? size : turned_size(); }

  // From the page's pixels to the result's.
  Transform transform() const;

  // From the turned page's pixels per unit of length, to the result's.
  Point density_after_warp(Point density) const;

  // Takes any image of the page's size, and shares it if there is nothing to do.
  ImagePtr apply(const Image& image) const;

  // Plane by plane, with no more precision or tones than they had. `merged` is what the planes merge into.
  Planes apply(const Planes& planes, const Image& merged) const;
};

// Refuses a size with a negative side, or with none above 0.
void check_wanted_size(Size size);

// To the nearest whole size, of at least a pixel each way.
Drawing resizing(const Image& page, Point sides);

// At 1 bpp the default would drop thin strokes, or double them.
inline warp::Filter filter_for_resizing(warp::Filter asked, const Image& page) {
  return asked == warp::Filter::by_depth && page.depth == 1 ? warp::Filter::smooth : asked;
}

// The transform, with its origin moved to the middle of an image of each size.
Transform between_centres(Size from, const Transform& about_origin, Size to);

}  // namespace pixwarp::jobs
