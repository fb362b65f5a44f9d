#pragma once

#include "image/pixel.h"

namespace pixwarp {

// A row of 32 bpp as one of 8, with its padding clear.
void luminance_row(Word* grays, const Word* colours, int width);

}  // namespace pixwarp
