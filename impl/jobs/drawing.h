// What a job has decided to do to a page: its geometry, and how that is rendered.
#pragma once

#include "image/planes.h"
#include "jobs/geometry.h"
#include "jobs/mask.h"
#include "warp/general.h"

namespace pixwarp::jobs {

struct Drawing : Geometry {
  warp::WarpOptions options = {};
  bool fills_with_paper = false;
  std::optional<Word> paper = {};  // its colour, unless that is to be taken from the image that is drawn
  bool keeps_depth = false;
  bool keeps_tones = false;      // of a page that has few, unless a filter is chosen
  std::vector<Mask> masks = {};  // on the warp's result, in order

  // Takes any image of the page's size, and shares it if there is nothing to do.
  ImagePtr apply(const Image& image) const;

  // Of a page as the steps see it: one image, or a JPEG's luma and chroma.
  Planes view_of(const Planes& seen) const;

  // Plane by plane, with no more precision or tones than they had. `seen` is the same page.
  Planes apply(const Planes& planes, const Planes& seen) const;

  // The colour of what lies beyond that page.
  Word fill_on(const Planes& seen) const;

  bool adds_alpha() const { return warp && options.border == warp::Border::transparent; }

  // So that a page which needs no warp can be copied.
  void drop_idle_warp();
};

// One drawing that shows what the second would make of the first's result.
Drawing compose(const Drawing& first, const Drawing& second);

// To the nearest whole size, of at least a pixel each way.
Drawing resizing(Size page, int depth, Point sides);

// The block of whole pixels that starts at `first`, which may lie outside the page.
Drawing reframing(Size page, Point first, Size size);

// At 1 bpp the default would drop thin strokes, or double them.
inline warp::Filter filter_for_resizing(warp::Filter asked, int depth) {
  return asked == warp::Filter::by_depth && depth == 1 ? warp::Filter::smooth : asked;
}

}  // namespace pixwarp::jobs
