#pragma once

#include "image/image.h"

namespace pixwarp {

// What is brought in where the source has no pixel.
enum class Fill { white, black };

// The fill as a pixel of this image. Its colormap gains the colour if there is room.
Word fill_value(Image& image, Fill fill);

// The pixel that best shows a 0xRRGGBBAA colour, in the same way.
Word value_for_colour(Image& image, Word colour);

// As fill_value, but a colormap stays as it is and lends its lightest or darkest entry.
Word nearest_fill_value(const Image& image, Fill fill);

// The value, limited to what the depth and the colormap can hold.
Word clamp_value(const Image& image, Word value);

void set_all(Image& image, Word value);

}  // namespace pixwarp
