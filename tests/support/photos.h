// Photographs and scans with known corners.
#pragma once

#include <array>
#include <optional>

#include "support/pictures.h"

namespace testing {

using Template = Held<PIXWARP_TEMPLATE, pixwarpTemplateDestroy>;

// As x, y, x, y, ..., clockwise from the top left.
using Corners = std::array<double, 8>;

// The outer corners of its pixels.
Corners outer_corners(PIX* pix);

// Where a camera, with an image of this size and a phone's lens or another, sees a sheet of those
// proportions. It is turned about the image's x, y and z axes by those degrees, and would be `share` of the
// image's height if it weren't.
Corners seen_by_camera(int width, int height, double proportion, std::array<double, 3> degrees, double share,
                       double millimetres = 27);

// The sheet laid on the ground, in colour, with its outer corners at those points.
Picture laid_on(PIX* ground, PIX* sheet, const Corners& corners);

std::optional<Corners> corners_of(const PIXWARP_CORRECTION* correction);

// The greatest distance between a correction's corners and those; infinite if it has none.
double corner_error(const PIXWARP_CORRECTION* correction, const Corners& corners);

}  // namespace testing
