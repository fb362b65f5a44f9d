#pragma once

#include "geometry/transform.h"

struct PixwarpTransform {
  pixwarp::Transform forward;
};
