// From the paper to the leaf alone: without the stacked edges of other pages, a sliver of the scanner's bed,
// or a feeder's backing.
#pragma once

#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// The innermost edge that runs the whole length of a side, if all between the two is bare of text and is not
// this leaf's margin.
std::optional<Straight> inner_edge(const Scene& scene, const Leaf& leaf, size_t side);

}  // namespace pixwarp::measure::outline
