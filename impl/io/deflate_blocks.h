// libdeflate ends every stream that it compresses. To join several, we pass over their blocks, as RFC 1951
// lays them out, and take the ending back.
#pragma once

#include "io/buffer.h"

namespace pixwarp::io {

// Of sound, raw streams. More blocks may then follow each, from the next byte.
void leave_open(std::span<Buffer> streams);

}  // namespace pixwarp::io
