// All that libpixwarp-accel adds to the core.
#include "image/lost_text.h"
#include "runtime/limits.h"

namespace {

// The limit guards against hostile files, and here Leptonica does the reading. Its own limit on bytes
// remains.
[[gnu::constructor]] void lift_pixel_limit() { pixwarp::set_pixel_limit(INT64_MAX); }

[[gnu::constructor]] void lose_text() { pixwarp::loses_text_as_leptonica_does = true; }

}  // namespace
