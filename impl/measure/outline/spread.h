// Whether an upright image shows an open book, and where its two pages meet.
//
// The lines that may be the gutter are the dark valleys that run down the book, and the widest gap in its
// text. A valley counts if it goes on through the margins or is shaded, as no printed rule does or is. A gap
// alone counts if it is as wide as two margins, between two like blocks of text. Either must cross no text,
// and leave two halves with the shapes of pages.
//
// It takes a sheet that was folded between two columns for a spread. It is in doubt about an invisible gutter
// between narrow margins, tables or pictures, and misses one that lies on its side.
#pragma once

#include "geometry/straight.h"
#include "image/planes.h"

namespace pixwarp::measure::outline {

struct Gutter {
  Straight line;  // the best place to cut in any case; it runs downward, and leaves the image by its bottom
  double confidence = 0;
  bool is_in_doubt = false;    // it isn't trusted, but this may be a spread
  bool may_be_crease = false;  // of a letter, if the lines of text run along it
  Word paper = all_ones;
};

Gutter find_gutter(const Planes& image);

}  // namespace pixwarp::measure::outline
