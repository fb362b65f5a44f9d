#pragma once

#include "io/description.h"

namespace pixwarp::io {

Description describe_png(Stream& stream);

// Whether a chunk is true only of samples of the kind and depth that it came with.
bool depends_on_samples(const Chunk& chunk);

}  // namespace pixwarp::io
