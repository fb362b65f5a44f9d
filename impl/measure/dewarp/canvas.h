// How much of the flattened paper the result shows, and how large.
#pragma once

#include "measure/dewarp/tracer.h"

namespace pixwarp::measure::dewarp {

// With no confidence yet.
Dewarping on_canvas(const Tracer& tracer, const View& view, const Flattening& flattening,
                    const Framing& framing);

}  // namespace pixwarp::measure::dewarp
