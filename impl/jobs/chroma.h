// A JPEG's chroma is drawn at its own size, which is less work than enlarging it first, and blurs it less.
#pragma once

#include "jobs/drawing.h"

namespace pixwarp::jobs {

// The same drawing for a plane with a pixel for each `step` of the page's. It must not be bilinear.
Drawing for_chroma(Drawing drawing, Size step);

}  // namespace pixwarp::jobs
