// Quarter turns and flips of a JPEG's own coefficients, which lose nothing.
#pragma once

#include "io/description.h"
#include "raster/orient.h"

namespace pixwarp::io {

struct JpegCoefficients {
  using Block = std::array<int16_t, 64>;

  struct Plane {
    Size size;  // in blocks
    std::vector<Block> blocks;
  };

  Size size;
  SampleLayout layout;
  JpegEncoding encoding;
  std::vector<Plane> planes = {};
};

// Only whole blocks can move, and the partial ones at the right and the bottom must stay there. So it gives
// nothing if a side that is flipped is no multiple of 8, or of 16 where it is subsampled. Nor does it for the
// rare file that we could not write back as it is.
std::optional<JpegCoefficients> reoriented_coefficients(Stream& stream, raster::Orientation orientation);

}  // namespace pixwarp::io
