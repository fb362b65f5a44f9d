#pragma once

#include "measure/skew.h"

namespace pixwarp {

// Shares the page if the skew is doubtful or too slight to be worth resampling.
ImagePtr deskewed(const Image& page, Skew skew);

}  // namespace pixwarp
