// A transform that has no matrix, as the report gives it.
#pragma once

#include "library.h"

namespace cli {

// A grid over the result, with where in the input each node comes from. It is as fine as it takes for
// bilinear interpolation to be true to half a pixel, up to 129 nodes each way.
std::string mesh_text(const Correction& correction);

}  // namespace cli
