// Rows as files and other libraries hold them: bytes from left to right, most significant bit first, each
// row starting on a byte. 32 bpp is R, G, B, A, or R, G, B when there is no alpha.
#pragma once

#include <span>

#include "image/image.h"

namespace pixwarp {

size_t bytes_per_row(const Image& image);
void row_to_bytes(const Image& image, int y, uint8_t* bytes);
void row_from_bytes(Image& image, int y, const uint8_t* bytes);

}  // namespace pixwarp
