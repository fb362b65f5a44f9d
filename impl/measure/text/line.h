// Whether a chain of glyphs is a line of text, and how much it counts.
#pragma once

#include <array>

#include "measure/text/line_slope.h"

namespace pixwarp::measure {

// In heights from a line's middle: where its ink is sampled, and where paper is looked for, the likeliest
// place first.
inline constexpr double within_line = 0.15;
inline constexpr std::array between_lines{0.85, 1.05, 0.65, 1.3};

struct TextLine {
  std::vector<Glyph> glyphs;  // in order along it
  TextBand band;
  Heading heading;
  double clearness;  // 1 with bare paper on both sides, and 0 with too little
};

// Rather than of dots or dashes.
bool is_of_letters(const Chain& chain);

// `common` is the slope, in the frame, that most chains have.
TextBand band_of(const Chain& chain, const Frame& frame, double common);

// If it is a line, that takes the chain's glyphs.
std::optional<TextLine> line_of(Chain& chain, const TextBand& band, const Image& ink);

std::vector<Heading> headings_of(std::span<const TextLine> lines);

}  // namespace pixwarp::measure
