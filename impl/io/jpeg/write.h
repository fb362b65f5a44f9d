#pragma once

#include "io/description.h"
#include "io/jpeg/coefficients.h"

namespace pixwarp::io {

// The planes are 8-bit gray, RGB, CMYK, or luma and chroma.
void encode_jpeg(Stream& stream, const Planes& planes, const Description& description, Warnings& warnings);

// With their own encoding, instead of the description's.
void encode_jpeg(Stream& stream, const JpegCoefficients& coefficients, const Description& description,
                 Warnings& warnings);

// What a TIFF can hold of this encoding. The first component has the subsampling.
JpegEncoding encoding_for_tiff(JpegEncoding encoding, SampleLayout layout);

// A TIFF's strips or tiles share their tables, and have no markers that speak of colour.
Buffer encode_jpeg_tables(SampleLayout layout, const JpegEncoding& encoding);
Buffer encode_jpeg_block(Bytes rows, Size size, SampleLayout layout, const JpegEncoding& encoding);

void check_quality(int quality);

}  // namespace pixwarp::io
