// JBIG2, through the system's jbig2dec. That is under the AGPL, so it is never linked or shipped.
#pragma once

#include "image/image.h"
#include "io/buffer.h"

namespace pixwarp::io::pdf {

// 1 is black. `expected` is what the PDF says, and bounds the work.
ImagePtr decode_jbig2(Bytes page, Bytes globals, Size expected);

}  // namespace pixwarp::io::pdf
