#pragma once

#include "io/description.h"
#include "io/jpeg/coefficients.h"

namespace pixwarp::io {

// The planes are 8-bit gray, RGB, CMYK, or luma and chroma.
void encode_jpeg(Stream& stream, const Planes& planes, const Description& description, Warnings& warnings);

// With their own coding, instead of the description's.
void encode_jpeg(Stream& stream, const JpegCoefficients& coefficients, const Description& description,
                 Warnings& warnings);

// What a TIFF can hold of this coding. The first component has the subsampling.
JpegCoding coding_for_tiff(JpegCoding coding, SampleLayout layout);

// A TIFF's strips or tiles share their tables, and have no markers that speak of colour.
Buffer encode_jpeg_tables(SampleLayout layout, const JpegCoding& coding);
Buffer encode_jpeg_block(Bytes rows, Size size, SampleLayout layout, const JpegCoding& coding);

void check_quality(int quality);

}  // namespace pixwarp::io
