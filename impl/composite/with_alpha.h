// Transforms that come with an alpha channel, for laying the result over another image.
#pragma once

#include "geometry/coefficients.h"
#include "scale/scale.h"

namespace pixwarp::composite {

struct AlphaSource {
  const Image* mask;  // 8 bpp, cropped or extended to the image's size; or null for a uniform opacity
  float opacity;      // from 0 to 1
};

// The alpha plane before it is warped: its outer ring is clear and the next half opaque, to soften the edge.
ImagePtr feathered_alpha(Size size, AlphaSource alpha);

// The colours of a 32 bpp or colormapped image.
ImagePtr colours_of(const Image& source);

// The coefficients apply to the image after `border` pixels are added on each side.
ImagePtr warp_with_alpha(const Image& source, const Coefficients& coefficients, AlphaSource alpha,
                         int border);

ImagePtr scale_with_alpha(const Image& source, scale::Factors factors, AlphaSource alpha);

}  // namespace pixwarp::composite
