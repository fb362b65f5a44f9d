#pragma once

#include "image/planes.h"
#include "io/buffer.h"

namespace pixwarp {

// What a PNG's IDAT chunks hold: its rows, filtered and deflated.
Buffer packed_png_rows(const Planes& planes);

}  // namespace pixwarp
