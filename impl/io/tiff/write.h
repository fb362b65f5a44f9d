#pragma once

#include "io/description.h"
#include "io/tiff/assembler.h"

namespace pixwarp::io {

// The planes must suit the description's compression.
TiffPart encode_tiff(const Planes& planes, Description description, ByteOrder order, Warnings& warnings);

// Makes one part a child of another, as a thumbnail can be.
void add_child(TiffPart& parent, TiffPart child);

}  // namespace pixwarp::io
