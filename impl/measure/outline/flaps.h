// Each panel of a folded letter is a good shape by itself, and the one in the best light is the best. The
// others may hold a single word, or text that is too dim to mark.
#pragma once

#include "measure/outline/leaf.h"
#include "measure/outline/shapes.h"

namespace pixwarp::measure::outline {

struct Flap {
  size_t side;  // of the leaf, that it hangs from
  Shape shape;  // turned so that its far side has the same number
};

// The best of the shapes that go on from a side of the leaf, between the same two edges, with ink beyond.
std::optional<Flap> find_flap(const Scene& scene, const Shapes& shapes, const Leaf& leaf);

}  // namespace pixwarp::measure::outline
