// Following a line of text that may bend. Short pieces of it are each slid up and down to match the profile
// of all of them, so it needs no particular script.
#pragma once

#include "measure/dewarp/evidence.h"
#include "measure/text/glyphs.h"

namespace pixwarp::measure::dewarp {

// In a frame, along whose x it runs to within 30 degrees or so.
struct Baseline {
  Curve curve;
  Point start;  // level with the curve, at the ends of the ink
  Point end;

  // The mean of its nearest points, moved to there along their slope.
  Point at(double x) const;
};

// None if the glyphs don't look like a line of text, and several if they run on into a column that is out of
// step.
std::vector<Baseline> trace_baselines(std::span<const Glyph> glyphs, const Frame& frame, const Image& ink);

}  // namespace pixwarp::measure::dewarp
