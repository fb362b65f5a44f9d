#pragma once

#include "measure/ink/texture.h"
#include "measure/text/line.h"

namespace pixwarp::measure {

// In a photograph or a halftone, some blobs fall into lines by chance. In print, nearly all the ink around a
// line is in lines too. Where much of the page's isn't, a line must also stand clear, and where little is, be
// long.
std::vector<TextLine> without_chance_lines(std::vector<TextLine> lines, const Texture& texture);

}  // namespace pixwarp::measure
