// Forms are printed in a colour that the scanner is set not to see, so that only the answers remain.
#pragma once

#include "image/image.h"

namespace pixwarp::measure::align {

// The one of its red, green and blue in which most of its content vanishes. Nothing if hardly any does.
ImagePtr with_colour_dropped(const Image& page);

}  // namespace pixwarp::measure::align
