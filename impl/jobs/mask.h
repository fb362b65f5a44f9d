// Painting out what a step has cut away, where a later one would bring it back into view.
#pragma once

#include "geometry/straight.h"
#include "image/image.h"

namespace pixwarp::jobs {

// All that lies on one side of a line.
struct Mask {
  std::array<double, 3> line;  // a, b and c: it covers the pixels at which ax + by + c is negative
  Word colour = all_ones;
  bool is_paper = false;  // so that it is printed in the page's own inks

  // Once a mesh has bent the line: from the image to the plane in which it is straight.
  std::optional<Transform> unbent = {};

  static Mask left_of(const Straight& side, Word colour, bool is_paper);

  double weight(Point p) const;
  bool covers_any_of(Size size) const;

  // Through a transform of an image of that size.
  Mask mapped(const Transform& forward, Size size) const;

  // A colormap lends its nearest colour.
  void paint(Image& image) const;
};

}  // namespace pixwarp::jobs
