// CIE L*a*b* as sRGB. Its white becomes sRGB's, so grays stay neutral under any light.
#pragma once

#include "image/pixel.h"

namespace pixwarp {

// The lightness is from 0 to 100. The white is D50, as in Photoshop and ICC profiles. Gives 0xRRGGBB00.
Word colour_from_lab(float lightness, float a, float b);

}  // namespace pixwarp
