#pragma once

#include "image/image.h"

namespace pixwarp::measure {

// From 8 bpp, the pixels that are on the dark side of the contrast around them. Grain is passed over, and so
// is contrast below `faintest`, a share of the page's strongest that is at most a half. The threshold is
// `weight` sixteenths of the way from the ink's level to the paper's.
ImagePtr threshold_locally(const Image& gray, double faintest, int weight);

}  // namespace pixwarp::measure
