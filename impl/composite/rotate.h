// Rotations by any angle, clockwise in radians. Those that return an image share the source if the angle is
// too small to matter.
#pragma once

#include "composite/with_alpha.h"
#include "image/fill.h"

namespace pixwarp::composite {

struct Pivot {
  int x = 0;
  int y = 0;
};

inline Pivot centre_of(const Image& image) { return {image.width / 2, image.height / 2}; }

enum class RotationMethod { area_map, shear, sampling };
enum class ShearCount { two, three, by_angle };

// Also refuses an angle that is not finite.
bool is_negligible(float angle);

ImagePtr rotate_by_sampling(const Image& source, Pivot pivot, float angle, Fill fill);

// Continuous tone only. Positions are truncated to sixteenths of a pixel, or quarters if `coarse`.
ImagePtr rotate_by_area_map(const Image& source, Pivot pivot, float angle, Word fill, bool coarse = false);

// Any image, which becomes continuous tone first.
ImagePtr rotate_by_area_map(const Image& source, Pivot pivot, float angle, Fill fill);

ImagePtr rotate_by_shears(const Image& source, Pivot pivot, float angle, Fill fill, ShearCount count);
void rotate_by_shears_in_place(Image& image, Pivot pivot, float angle, Fill fill);

// On a canvas that holds the rotated image, unless any rotation of an image of `original` size fits already.
ImagePtr embed_for_rotation(const Image& source, float angle, Fill fill, Size original);

// About the centre, by the requested method or the nearest one that suits the depth and angle.
ImagePtr rotate(const Image& source, float angle, RotationMethod method, Fill fill, Size original);

ImagePtr rotate_with_alpha(const Image& source, float angle, AlphaSource alpha);

}  // namespace pixwarp::composite
