#pragma once

#include "io/format.h"

namespace pixwarp {

Decoded decode_jpeg(Stream& stream, Wanted wanted);

}  // namespace pixwarp
