#pragma once

#include "io/format.h"

namespace pixwarp::io {

Decoded decode_png(Stream& stream, Request request);

}  // namespace pixwarp::io
