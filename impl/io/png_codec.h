#pragma once

#include "io/format.h"

namespace pixwarp {

Decoded decode_png(Stream& stream, Wanted wanted);

// A gamma of 0 records none.
void encode_png(Stream& stream, const Image& image, float gamma);

}  // namespace pixwarp
