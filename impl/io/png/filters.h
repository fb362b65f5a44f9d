#pragma once

#include "image/planes.h"
#include "io/buffer.h"

namespace pixwarp::io {

// What a PNG's IDAT chunks hold, end to end: its rows, filtered and deflated.
std::vector<Buffer> compressed_png_rows(const Planes& planes);

// The way back, for rows that are stored just as the planes hold them. False if anything is amiss.
bool decompress_png_rows(Bytes compressed, Planes& planes);

}  // namespace pixwarp::io
