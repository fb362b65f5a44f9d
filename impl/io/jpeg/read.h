#pragma once

#include "io/format.h"

namespace pixwarp {

Decoded decode_jpeg(Stream& stream, Request request);

}  // namespace pixwarp
