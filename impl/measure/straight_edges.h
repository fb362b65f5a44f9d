// What is straight without being text: rules, frames, the sheet's own edge, and the margins of the text.
#pragma once

#include "measure/text_lines.h"

namespace pixwarp {

// The long straight stretches of the outlines of large blobs. Hatching is left out, as having more of itself
// on both sides; so are the lines that a scanner draws along the image's own rows and columns.
std::vector<Heading> find_straight_edges(const Image& ink, const Blobs& blobs);

// Where the starts or the ends of several lines are flush, of the lines that run within a degree or two of
// `degrees`.
std::vector<Heading> find_margins(std::span<const TextLine> lines, double degrees);

}  // namespace pixwarp
