#pragma once

#include "geometry/straight.h"
#include "image/image.h"

namespace pixwarp {

// The edge of the image at full size that lies within `reach` pixels of the side between two corners; or that
// side, if it shows none.
Straight snapped(const Image& image, Point from, Point to, double reach);

}  // namespace pixwarp
