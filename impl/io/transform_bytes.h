// A transform as bytes, exactly. What any version wrote must go on being read. Numbers are little-endian.
//
// Version 1 holds all but meshes: the version; the family's number; and twelve doubles, which are the matrix,
// the twist and the orientation.
//
// Version 2 holds a mesh: the version; the family's number; a byte that counts the grids; and the first
// matrix, in version 1. Each grid has a byte that is 1 if it is inverted, two bytes each for its columns and
// rows, its nodes as pairs of doubles, and the matrix after it.
#pragma once

#include "geometry/transform.h"
#include "io/buffer.h"

namespace pixwarp::io {

Buffer bytes_of(const Transform& transform);
Transform transform_from(Bytes bytes);

}  // namespace pixwarp::io
