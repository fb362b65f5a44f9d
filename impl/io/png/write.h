#pragma once

#include "io/format.h"

namespace pixwarp {

// A gamma of 0 records none.
void encode_png(Stream& stream, const Image& image, float gamma);

}  // namespace pixwarp
