// The rectangle of paper that an outline in a photograph stands for.
#pragma once

#include "measure/outline/outline.h"

namespace pixwarp::measure::outline {

// A page's corners in a photograph, and its width over its height on paper.
struct Sheet {
  Quad corners;
  double proportion = 1;

  // As it is once the result has been turned clockwise.
  Sheet turned(int quarter_turns) const {
    Sheet sheet{corners, quarter_turns % 2 == 0 ? proportion : 1 / proportion};
    std::rotate(sheet.corners.begin(), sheet.corners.begin() + (4 - quarter_turns) % 4, sheet.corners.end());
    return sheet;
  }
};

// Whether it leaves too little of the image for the page to be worth drawing flat.
bool fills(const Outline& outline, Size image);

// A side that is only the image's is turned square on the paper, and so its corners may lie outside. The
// focal length is in millimetres on 35 mm film, or 0. `view` is all that the lens saw, if this is a part of
// it.
Sheet sheet_of(const Outline& outline, const Image& photograph, double focal_length,
               std::optional<Bounds> view = {});

// Nothing unless all four edges show, with some background around them.
std::optional<Sheet> find_whole_sheet(const Image& photograph);

}  // namespace pixwarp::measure::outline
