// A letterhead or a sidebar may be a dark band out to the paper's edges, which looks just like a bed. What
// gives it away is the light text on it.
#pragma once

#include "measure/outline/leaf.h"

namespace pixwarp::measure::outline {

// The marks of light text on dark, anywhere.
std::vector<Point> light_words(const Scene& scene);

// Fewer turn up by chance beside a book.
inline constexpr ptrdiff_t marks_on_a_band = 6;

// The width of such a band that lies along the outside of a side, or 0. One that is like the background
// beside the page is taken for that background, on which a black ruler may lie.
double band_beyond(const Scene& scene, const Leaf& leaf, size_t side);

// Whether the page goes on as a picture. It runs out of the image at both flanks, as a fed sheet does, and
// what is beyond this side is wide and varied, where beyond the opposite one there is plain backing.
bool has_picture_beyond(const Scene& scene, const Leaf& leaf, size_t side);

}  // namespace pixwarp::measure::outline
