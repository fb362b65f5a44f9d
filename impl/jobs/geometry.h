// Where a page's pixels go: quarter turns, which lose nothing, and then at most one warp.
#pragma once

#include <vector>

#include "geometry/straight.h"
#include "image/image.h"

namespace pixwarp::jobs {

struct Geometry {
  // What becomes of the pixels per unit of length.
  enum class Density {
    follows_warp,
    kept,     // as by a rotation on paper, or a crop
    squared,  // as for a page whose true proportions are restored
  };

  Size page;
  int quarter_turns = 0;
  std::optional<Transform> warp = {};  // of the turned page
  Size size = {};                      // of the warp's result, which starts at the origin
  Density density = Density::follows_warp;
  std::optional<Point> resolution = {};  // per inch, instead of one that follows from the page's
  bool was_resolution_asked = false;     // rather than taken from the page, or from others
  std::vector<Geometry> stages = {};     // of a composition, whose density goes through each

  bool changes_page() const { return quarter_turns != 0 || warp || resolution; }
  Size turned_size() const { return quarter_turns % 2 == 0 ? page : Size{page.height, page.width}; }
  Size result_size() const { return warp ? size : turned_size(); }

  // From the page's pixels to the result's.
  Transform transform() const;

  // Whether the page's rows, at its middle, become more like the result's columns.
  bool transposes() const;

  // Whether any pixel of the result lies between the page's.
  bool resamples() const;

  // Whether the warp leaves every pixel of the turned page where it is.
  bool has_idle_warp() const;

  // From the page's pixels per unit of length, to the result's.
  Point density_after(Point per_unit) const;
  Point resolution_after(Point per_inch) const { return resolution.value_or(density_after(per_inch)); }
};

// `second` is of the first's result. Only affine warps can follow a bilinear one, and none can precede it.
Geometry compose(const Geometry& first, const Geometry& second);

// The transform, with its origin moved to the middle of an image of each size.
Transform between_centres(Size from, const Transform& about_origin, Size to);

inline Quad frame_of(Size size) { return pixwarp::frame_of(size.width, size.height); }
using pixwarp::compose;
using pixwarp::frame_of;

inline double pixels_in(Size size) { return 1.0 * size.width * size.height; }

}  // namespace pixwarp::jobs
