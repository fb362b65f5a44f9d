// Whether what a shape encloses looks like a page.
#pragma once

#include "measure/outline/shapes.h"

namespace pixwarp::measure::outline {

// From 0 to 1. A page is of one colour but for its print, has margins, and is lighter than what it lies on.
// Any of these may fail, as on a card or in a shadow, so each only counts against a shape. It may be 0
// if it is less than is `needed`.
double likeness_to_page(const Scene& scene, const Shape& shape, double needed);

// The share of the image that is outside the shape, and has print on paper like its own.
double print_outside(const Scene& scene, const Shape& shape);

// The share of the outer shape that has print and is outside the inner one.
double print_between(const Scene& scene, const Shape& outer, const Shape& inner);

}  // namespace pixwarp::measure::outline
