// Photoshop's image resources, in which a JPEG keeps its IPTC.
#pragma once

#include <functional>

#include "geometry/point.h"
#include "io/buffer.h"

namespace pixwarp::io {

enum class Resource : uint16_t {
  resolution = 1005,
  iptc = 1028,
  old_thumbnail = 1033,
  thumbnail = 1036,
};

// Empty if it isn't there.
Bytes find_resource(Bytes resources, Resource id);

// Replaces it, adds it, or with no data removes it.
void set_resource(Buffer& resources, Resource id, Bytes data);

// Moves the points of every path, among them the clipping path. They are in shares of the image's width and
// height. False, with nothing changed, if one would go out of range.
bool move_paths(Buffer& resources, const std::function<Point(Point)>& move);

}  // namespace pixwarp::io
