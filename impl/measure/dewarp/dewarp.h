// The mesh that makes bent paper flat. Lines of text, margins, rules and the paper's edges are traced, and a
// cylinder is fitted that makes them straight and the lines evenly spaced. The text is traced again on the
// page as that leaves it, which reaches further into the spine, and a small correction takes up the rest.
//
// It follows paper that bends one way, and only the gentler creases of a crumpled sheet. How far the paper
// slopes depends on the lens, so a steep fold may come out too tall or too short if the focal length is not
// known.
#pragma once

#include "measure/outline/outline.h"
#include "measure/survey.h"

namespace pixwarp::measure::dewarp {

// How the page was captured, as far as is known.
struct Capture {
  Size size;
  Bounds field_of_view;                  // with the lens in its middle
  double focal_length = 0;               // in millimetres on 35 mm film, or 0
  std::optional<Point> resolution = {};  // per inch, if that is its size on paper
  double pixel_aspect = 1;
};

struct Dewarping {
  enum class Finding {
    flat,
    bent,
    unmended,  // it isn't flat, but no flattening was found that helps
    unknown,   // there is too little to go on
  };

  Finding finding = Finding::unknown;
  double confidence = 0;

  // Only if it is bent. The result holds all of the sheet, and loses no detail of its text.
  Transform forward = {};
  Size size = {};
  bool is_photograph = false;
  Word fill = all_ones;  // for what lies outside the image
};

// A quick look at the lines that were found already. It misses a page that shows its bend only at its edges.
bool may_be_bent(const Survey& survey, const Capture& capture);

// What the result shows.
struct Framing {
  const outline::Outline& outline;

  // It will be cropped to the paper, and leaves out a facing page, for which the outline needs its content.
  bool is_cropped = false;
};

Dewarping find_dewarping(const Planes& page, const Survey& survey, const Capture& capture,
                         const Framing& framing);

}  // namespace pixwarp::measure::dewarp
