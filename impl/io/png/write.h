// libpng can compress only with zlib, at a fraction of libdeflate's speed, so the chunks are written here.
#pragma once

#include "io/description.h"

namespace pixwarp::io {

// The planes are one image, or gray or RGB with at most an alpha that is not premultiplied.
void encode_png(Stream& stream, const Planes& planes, const Description& description, Warnings& warnings);

}  // namespace pixwarp::io
