// The text that an outline would cut off. A fold, a printed bar, a chart's frame and a shadow all look like
// edges, and what gives them away is that the page's text goes on beyond them.
#pragma once

#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// All are marks of the scene's text map.
struct Overflow {
  size_t inside = 0;              // with those of a facing page
  std::vector<Point> elsewhere;   // on other paper: a label, a second sheet, or what the page lies on
  std::array<double, 4> reach{};  // how far those on the page's own paper lie beyond each side
  int sides_with_text = 0;        // beyond them, on whatever paper
};

Overflow overflow_of(const Scene& scene, const Leaf& leaf, Tone paper);

// Whether there are traces of text on the page's paper beyond a side, and few anywhere else outside. Those of
// a background's texture lie all around.
bool has_traces_beyond(const Scene& scene, const Leaf& leaf);

// Whether any of the text elsewhere makes a block: more than a label, and not as slender as a ruler.
bool has_second_sheet(const Scene& scene, const Overflow& overflow, Tone paper);

// Whether text runs under three sides or more, as that of a newspaper does under a sheet that lies on it.
// Around a panel that is printed on a page there is a gap. Two opposite sides will do for a sheet that is
// lighter than the newspaper, since the others may lie between its lines. One that is no lighter, and
// square to the image, is taken for a tinted panel.
bool hides_text(const Scene& scene, const Quad& sheet);

}  // namespace pixwarp::measure::outline
