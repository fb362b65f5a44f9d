// A page's strips as one stream of their codec, which another format can take whole.
#pragma once

#include "io/tiff/directory.h"

namespace pixwarp::io {

// Nothing unless the page is one strip of G4, in plain black and white.
std::optional<Buffer> g4_stream_of(const Stream& file, const TiffDirectory& tags);

// Nothing unless its strips are those of one JPEG, as libtiff writes them. Each becomes a restart interval.
std::optional<Buffer> jpeg_stream_of(const Stream& file, const TiffDirectory& tags);

}  // namespace pixwarp::io
