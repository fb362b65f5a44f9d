// Most of a scanned page is blank. A tile that shows only one colour of a 1 bpp source needs no warping, and
// nor does one that lies outside a source of any depth.
#pragma once

#include <optional>

#include "warp/mapping.h"
#include "warp/sampler.h"

namespace pixwarp::warp {

// The value of every pixel that the tile reads, the fill included, if there is provably just one.
std::optional<Word> flat_value(const Mapping& mapping, const Sampler& sampler, const Rect& tile);

}  // namespace pixwarp::warp
