#pragma once

#include "measure/outline/edge_path.h"
#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// How far beyond one of its straight sides a page still has ink, where the paper bulges or the line strays
// from the edge. Any speck counts here, since it may be a page number.
double overhang_of(const Scene& scene, const Leaf& leaf, size_t side, const EdgePath& path);

}  // namespace pixwarp::measure::outline
