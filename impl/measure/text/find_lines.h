// Lines of text in any script, running in any direction. Hatching, rules and charts are not made of glyphs,
// and halftones have no white between their rows, so none of them gives a line.
#pragma once

#include "measure/ink/marks.h"
#include "measure/text/line.h"

namespace pixwarp::measure {

// The largest come first, to start chains: a chain that starts from part of a glyph has the wrong height.
std::vector<const Blob*> glyph_sized(const Marks& marks);

// The lines point into the marks.
std::vector<TextLine> find_text_lines(const Marks& marks);

// Only those that run about this way, and with any that may be chance.
std::vector<TextLine> find_possible_lines(const Marks& marks, double degrees);

}  // namespace pixwarp::measure
