// Telling ink from paper, whatever the light.
#pragma once

#include "measure/view/field.h"

namespace pixwarp::measure {

// Added to the paper's level, so that noise in the dark is not ink.
inline constexpr float dimmest_paper = 24;

// The lightest level in the square around each pixel.
Levels dilated(const Levels& levels, int radius);

// With all that is dark, and no wider than twice the radius, painted over by what is around it. An edge
// between larger areas stays where it is.
Levels without_foreground(const Levels& levels, int radius);

// How much of the paper's light each pixel loses: 0 for none, and towards 255 for all of it.
Levels foreground_on(const Levels& levels, const Levels& paper);

// Blurred by 1, 2, 1 each way, so that it hardly matters how sharp it was.
template <class T>
Field<int16_t> softened(const Field<T>& levels);

}  // namespace pixwarp::measure
