// What is straight without being text: rules, frames, and the sheet's own edge.
#pragma once

#include "measure/ink/blobs.h"

namespace pixwarp::measure {

// The long straight stretches of the outlines of large blobs. Hatching is left out, as having more of itself
// on both sides; so are the lines that a scanner draws along the image's own rows and columns.
std::vector<Heading> find_straight_edges(const Image& ink, const Blobs& blobs);

}  // namespace pixwarp::measure
