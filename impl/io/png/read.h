#pragma once

#include "io/format.h"

namespace pixwarp {

Decoded decode_png(Stream& stream, Request request);

}  // namespace pixwarp
