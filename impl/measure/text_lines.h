// Lines of text in any script, running in any direction. Hatching, rules and charts are not made of glyphs,
// and halftones have no white between their rows, so none of them gives a line.
#pragma once

#include "measure/line_slope.h"
#include "measure/marks.h"

namespace pixwarp {

struct TextLine {
  std::vector<Glyph> glyphs;  // in order along it
  Band band;
  Heading heading;
};

std::vector<Heading> headings_of(std::span<const TextLine> lines);

// The lines point into the marks.
std::vector<TextLine> find_text_lines(const Marks& marks);

// Only those that run about this way.
std::vector<TextLine> find_text_lines(const Marks& marks, double degrees);

}  // namespace pixwarp
