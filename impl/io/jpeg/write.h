#pragma once

#include "io/description.h"

namespace pixwarp {

// The planes are 8-bit gray, RGB or CMYK.
void encode_jpeg(Stream& stream, const Planes& planes, const Description& description, Warnings& warnings);

// What a TIFF can hold of this coding. The first component has the subsampling.
JpegCoding coding_for_tiff(JpegCoding coding, SampleLayout layout);

// A TIFF's strip or tile, which has its own tables and no markers that speak of colour.
Buffer encode_jpeg_block(Bytes rows, Size size, SampleLayout layout, const JpegCoding& coding);

void check_quality(int quality);

}  // namespace pixwarp
