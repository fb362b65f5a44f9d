// Scans that use fewer tones than their depth allows. Blending would bring in the rest, and the file would
// take several times the room.
#pragma once

#include <vector>

#include "image/image.h"

namespace pixwarp::jobs {

// The colours of an image that was thresholded or posterised, as 0xRRGGBBAA. Empty if it has many, or only
// one.
std::vector<Word> few_tones_of(const Image& image);

// Gives each pixel of a gray result the nearest of these grays. A low depth or a short palette has done so
// itself.
bool can_keep_grays(const Image& source);
void keep_grays(Image& result, const std::vector<Word>& tones);

// Many 16-bit scans have only 8 or 12 bits, repeated or padded.
void keep_precision(Image& result, const Image& source);

}  // namespace pixwarp::jobs
