#pragma once

#include "image/image.h"

namespace pixwarp {

// Compares colours where there is a colormap and values where there is none. Alpha is ignored.
bool same_pixels(const Image& first, const Image& second);

int64_t count_set_bits(const Image& image);

}  // namespace pixwarp
