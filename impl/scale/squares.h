// Means of squares of whole pixels, at 8 or 32 bpp.
#pragma once

#include "image/image.h"

namespace pixwarp::scale {

inline constexpr int longest_whole_side = 16;

enum class Rounding { down, nearest };

// The squares lie side by side. A result that has one pixel too many, either way, repeats its last. It
// gets an alpha only if it has one.
void average_whole_squares(Image& result, const ImageView& source, int side, Rounding rounding);

// A square starts at every pixel, and all must lie in the source. The rows of means are whole words, with no
// gap between them, and colours have no alpha.
void running_means(Word* means, Size size, const ImageView& source, int side);

}  // namespace pixwarp::scale
