#pragma once

#include "image/image.h"

namespace pixwarp {

// From 8 bpp, the pixels that are on the dark side of the contrast around them. Faint contrast, next to the
// page's strongest or to its grain, is passed over.
ImagePtr threshold_locally(const Image& gray);

}  // namespace pixwarp
