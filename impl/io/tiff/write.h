#pragma once

#include "io/description.h"
#include "io/tiff/assembler.h"

namespace pixwarp::io {

// The planes must suit the description's compression.
TiffPart encode_tiff(const Planes& planes, Description description, ByteOrder order, Warnings& warnings);

}  // namespace pixwarp::io
