// Leptonica's pointwise warps. The result has the source's size.
#pragma once

#include "image/fill.h"
#include "warp/mapping.h"

namespace pixwarp::warp {

// Any depth; keeps a colormap.
ImagePtr warp_sampled(const Image& source, const Mapping& mapping, Fill fill);
ImagePtr warp_sampled(const Image& source, const Coefficients& coefficients, Fill fill);

// 8, 16 or 32 bpp values. With alpha, the fill is opaque.
ImagePtr warp_interpolated(const Image& source, const Coefficients& coefficients, Word fill);

// Any image: 1 bpp is sampled, and the others become continuous tone first.
ImagePtr warp_interpolated(const Image& source, const Coefficients& coefficients, Fill fill);

// 8 or 32 bpp, or colormapped.
ImagePtr shear_interpolated(const Image& source, Axis axis, int line, float radians, Fill fill);

// The fill that the interpolating functions give a continuous-tone image.
Word interpolation_fill(const Image& image, Fill fill);

inline Word opaque_if_alpha(const Image& image, Word value) {
  return image.has_alpha() ? value | alpha_bits : value;
}

}  // namespace pixwarp::warp
