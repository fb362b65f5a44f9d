// The skew of a page. Each line of text is measured alone, and the skew is what the lines agree on. Rules and
// margins only sharpen what a little text says; with no text, a frame or the sheet's edge decides.
//
// It is misled by a page whose only text was set at a slant, and by a slanted frame on a page with no text.
#pragma once

#include "geometry/straight.h"
#include "measure/survey.h"

namespace pixwarp::measure {

inline constexpr double widest_skew = 45;

struct Skew {
  double degrees = 0;  // the clockwise rotation, on paper, that makes the lines level or plumb
  double confidence = 0;

  // With no confidence if it is beyond the range.
  Skew within(double range) const {
    return std::abs(degrees) <= range ? *this : Skew{std::copysign(range, degrees), 0};
  }
};

// An angle that is too uncertain to act on is given as 0.
Skew find_skew(const Survey& survey);

// The same without the text beyond a sheet, such as a facing page's or a ruler's. That is in the lines'
// pixels.
Skew find_skew(const Survey& survey, const Quad& sheet);

}  // namespace pixwarp::measure
