// What an image shows of the sheet that it was made from.
#pragma once

#include "image/image.h"

namespace pixwarp::measure {

// A pixel's height on paper over its width: 2.08 for a standard fax, and 1 if the resolution isn't credible.
double pixel_aspect(const Image& page);

// 0xRRGGBBAA: the commonest tone away from the middle of the page, where pictures are. A scanner's dark bed
// wins only if it shows twice as much as the paper.
Word paper_colour(const Image& page);

}  // namespace pixwarp::measure
