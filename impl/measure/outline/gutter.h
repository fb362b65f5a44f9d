// The gutter of an open book, beyond which a strip of the facing page runs out of the image.
//
// This is the only ground on which text on the same paper is left out, so all of these must hold. It is a
// shaded valley from end to end, unlike a rule. It crosses no text, and the lines run into it, unlike a
// letter's fold. What lies beyond it is narrow, with any text cut off by the image's side, unlike the other
// half of a spread.
#pragma once

#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

class Gutters {
 public:
  explicit Gutters(const Scene& scene) : scene_(scene) {}

  // The leaf, with one side moved to the gutter if it has one.
  Leaf bounding(const Leaf& leaf);

 private:
  const Scene& scene_;
  std::optional<std::vector<Straight>> valleys_;  // found when they are first needed
};

}  // namespace pixwarp::measure::outline
