#pragma once

#include "io/format.h"

namespace pixwarp::io {

// The page whose directory is at this offset.
Decoded decode_tiff(Stream& stream, uint64_t directory, Request request);

}  // namespace pixwarp::io
