#pragma once

#include "io/pdf/read/picture.h"
#include "io/pdf/syntax/tokens.h"

namespace pixwarp::io::pdf {

// The tokens are of `content`, and stand after BI. It leaves them after EI.
Picture read_inline_image(Tokens& tokens, std::string_view content, const Object& resources);

}  // namespace pixwarp::io::pdf
