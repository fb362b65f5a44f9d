// Where a sheet, a receipt or a card lies in an image. Straight edges are found in a small copy, and every
// four of them that enclose a shape are judged: by their contrast, by ending at its corners, and by whether
// it has margins of one colour and print inside. The best is then traced at full size.
//
// It takes any plain rectangle for a page if there is no better one, and misses white paper on white.
#pragma once

#include "geometry/straight.h"
#include "image/image.h"

namespace pixwarp::measure::outline {

struct Outline {
  Quad corners;           // from the top left
  double proportion = 1;  // the width over the height, on paper
  double confidence = 0;  // `trusted_confidence` or more
};

// All four edges must show, at least in part. Nothing if no page is sure, or if it fills the image.
std::optional<Outline> find_page(const Image& photograph);

// The sheet may run out of the scan on any three sides, and there must be nothing but bare bed around it.
std::optional<Outline> find_page_on_bed(const Image& scan);

}  // namespace pixwarp::measure::outline
