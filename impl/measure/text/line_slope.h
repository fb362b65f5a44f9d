#pragma once

#include "measure/text/chains.h"

namespace pixwarp::measure {

// Where a line of text lies, roughly.
struct TextBand {
  Frame frame;
  Point centre;  // in the frame
  double length;
  double height;

  double heights() const { return length / height; }

  // On the page: `along` half-lengths and `across` heights from the centre.
  Point at(double along, double across) const {
    return frame.to_page(centre + Point{along * length / 2, across * height});
  }
};

// The line is cut into pieces, and each is slid across it to match the edges of the others' ink: baselines,
// headlines or whatever its script has. The error comes from how far the pieces stray. Leaves the support 0.
std::optional<Heading> measure_slope(std::span<const Glyph> glyphs, const TextBand& band);

}  // namespace pixwarp::measure
