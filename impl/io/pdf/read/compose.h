// Lays a scanned page's images, masks and stencils into one view.
#pragma once

#include "io/pdf/read/samples.h"
#include "io/pdf/read/view.h"

namespace pixwarp::io::pdf {

// As they are stored, on white.
Planes compose_view(const Content& content, const View& view, PictureReader& reader);

}  // namespace pixwarp::io::pdf
