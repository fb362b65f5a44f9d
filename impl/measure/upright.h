// Which way up a page of Latin, Cyrillic or Greek print stands. A few hundred of its glyphs are compared with
// a drawn alphabet, as they are and upside down, and each that is clearly a letter one way only casts a vote.
// The page is judged only if enough of the glyphs vote, they are many different letters, and nearly all
// agree.
//
// It can't judge other scripts, handwriting, a few words alone, or print whose letters run
// together. A table set sideways outvotes its page's upright heading.
#pragma once

#include <functional>
#include <optional>

#include "geometry/straight.h"
#include "measure/skew.h"

namespace pixwarp::measure {

// Confidences that are 0 where the page can't be judged, and trusted from `trusted_confidence` up.
struct Upright {
  double up = 0;    // that the text is upright; negative, that it is upside down
  double left = 0;  // that its top is to the left; negative, to the right

  // Clockwise, to make the text upright.
  int quarter_turns() const;
  double confidence() const;
};

// The directions are those of the page once `skew` is corrected. `survey` is of the same page.
// `find_sheet` gives its outline, beyond which nothing votes. It is only called if some of the text may be a
// label.
Upright find_upright(const Image& page, const Survey& survey, const Skew& skew,
                     const std::function<Quad()>& find_sheet = {});

// The same from a quarter of a page that is full of text. Nothing unless that is beyond doubt.
std::optional<Upright> find_upright_in_sample(const Image& page, const Survey& survey, const Skew& skew);

}  // namespace pixwarp::measure
