#pragma once

#include "measure/outline/course.h"
#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// How far beyond one of its straight sides a page still has print, where the paper bulges or the line strays
// from the edge. Any speck counts here, since it may be a page number.
double overhang_of(const Scene& scene, const Leaf& leaf, size_t side, const Course& course);

}  // namespace pixwarp::measure::outline
