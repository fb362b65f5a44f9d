#pragma once

#include "io/format.h"

namespace pixwarp::io {

Decoded decode_jpeg(Stream& stream, Request request);

}  // namespace pixwarp::io
