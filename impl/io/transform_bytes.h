// A transform as bytes, exactly: a version, which is 1; the family's number; and twelve little-endian
// doubles, which are the matrix, the twist and the orientation. What any version wrote must go on being read.
#pragma once

#include "geometry/transform.h"
#include "io/buffer.h"

namespace pixwarp::io {

Buffer bytes_of(const Transform& transform);
Transform transform_from(Bytes bytes);

}  // namespace pixwarp::io
