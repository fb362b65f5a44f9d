// Scaling by whole factors. A reduction leaves out the columns and rows that don't fill a cell.
#pragma once

#include "scale/bits.h"
#include "scale/extremes.h"

namespace pixwarp::scale {

// Of 1 bpp. A pixel is set if that many of its four are.
ImagePtr halved_by_rank(const Image& source, Rank rank);

// Any depth; keeps a colormap.
ImagePtr replicated(const Image& source, int across, int down);

// Of 8 bpp. A cell that is larger than the image is cut to it.
ImagePtr reduced_to_extremes(const Image& source, Size cell, Extreme which);

// From 8 bpp to 1, by a factor of 2 or 4.
ImagePtr enlarged_to_binary(const Image& source, int factor, int threshold);

}  // namespace pixwarp::scale
