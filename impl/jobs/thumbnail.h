#pragma once

#include "image/image.h"

namespace pixwarp::jobs {

// The largest picture of the page, in its proportions on paper, that fits the box and is no larger than the
// page. A side of 0 sets no bound.
ImagePtr thumbnail(const Image& page, Size box);

}  // namespace pixwarp::jobs
