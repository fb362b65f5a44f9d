// From a picture's stored samples to the colours that they stand for.
#pragma once

#include "io/pdf/read/picture.h"

namespace pixwarp::io::pdf {

void invert_samples(Image& image);

// With the picture's layout, unless a codec gave other channels than it names.
Planes as_shown(Planes samples, const Picture& picture);

// At 1 bpp: 1 where the samples lie outside its colour key.
ImagePtr opacity_by_key(const Planes& samples, const Picture& picture);

}  // namespace pixwarp::io::pdf
