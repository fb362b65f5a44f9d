// All that the rest of io knows of PDF. Only a build with PIXWARP_PDF has these.
#pragma once

#include "io/source.h"

namespace pixwarp::io::pdf {

std::unique_ptr<Source> open_source(const std::shared_ptr<Stream>& stream);

// As a file of one page, at its true size.
void write_image(Stream& stream, const Planes& planes, const Description& description);

}  // namespace pixwarp::io::pdf
