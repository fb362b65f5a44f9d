// Describing a keypoint, from a blur of about its own size.
#pragma once

#include "measure/align/keypoints.h"

namespace pixwarp::measure::align {

// Unit vectors across the strongest edges nearby. A word has two, up and down.
std::vector<Point> main_directions(const Field<float>& blur, Point at, double size);

Descriptor descriptor_of(const Field<float>& blur, Point at, Point axis);

}  // namespace pixwarp::measure::align
