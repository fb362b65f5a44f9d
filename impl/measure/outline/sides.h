// Signs that one side of a leaf is not the page's edge, besides text beyond it.
#pragma once

#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// Whether what is at a distance outside the side is also outside another edge, as the bed is and a printed
// bar is not.
bool is_by_background(const Scene& scene, const Leaf& leaf, size_t side, double distance);

// If the paper goes on to a distance beyond the side, a little darker or any lighter: how many of the two
// edges that meet the side go on with it, as they do at a fold or a shadow.
int edges_going_on(const Scene& scene, const Leaf& leaf, size_t side, double distance);

// Whether it is the edge of a picture: a step along its middle, with the margins going on past both its ends.
bool is_edge_of_picture(const Scene& scene, const Leaf& leaf, size_t side);

// Whether it runs through words, or through the rules of a table.
bool cuts_through_foreground(const Scene& scene, const Leaf& leaf, size_t side);

// Whether a band of what is around the leaf runs right through it near the side, as between a book and a
// ruler.
bool has_background_within(const Scene& scene, const Leaf& leaf, size_t side);

// Whether it is close to the image's side, with paper between. A line of text that the image cuts looks like
// an edge.
bool has_paper_running_out(const Scene& scene, const Leaf& leaf, size_t side);

}  // namespace pixwarp::measure::outline
