#pragma once

#include "image/image.h"

namespace pixwarp {

// 0xRRGGBBAA: the commonest tone away from the middle of the page, where pictures are. A scanner's dark bed
// wins only if it shows twice as much as the paper.
Word paper_colour(const Image& page);

}  // namespace pixwarp
