// Whether what lies around a page is worth cropping away, or is what an earlier crop left.
#pragma once

#include "measure/outline/outline.h"

namespace pixwarp::measure {

// It is if enough of it is unlike the paper, or if there is much of it. An even frame of the paper's own
// colour is a margin that the page was given, and then nothing is.
bool is_worth_cropping(const Planes& image, const outline::Outline& found);

}  // namespace pixwarp::measure
