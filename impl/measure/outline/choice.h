// Which of a scene's shapes is the page.
#pragma once

#include "measure/outline/overflow.h"
#include "measure/outline/shapes.h"

namespace pixwarp::measure::outline {

struct Choice {
  Shape shape;  // whose score is 0 if the leaf is the whole image
  Leaf leaf;    // the shape's, up to any gutter
  Overflow overflow;
  double merit = 0;
  double likeness = 0;
  bool lies_on_foreground = false;
};

// The best that cuts off none of its page's text, or so little that moving a side would mend it. If there is
// none, the whole image. If the page `is_squared` with the image, so must the shape be.
Choice choose_page(const Scene& scene, Shapes& shapes, bool is_squared);

}  // namespace pixwarp::measure::outline
