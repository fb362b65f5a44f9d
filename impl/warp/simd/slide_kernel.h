// Draws a cell of a 1 bpp result, one word wide, from a patch of the source. See slide.h.
#pragma once

#include <array>

#include "image/pixel.h"
#include "runtime/parallel.h"

namespace pixwarp::warp {

inline constexpr int most_slide_steps = 10;

// Two words from each of some rows, and room for a vector to read past them.
struct Patch {
  std::array<Word, band_rows + most_slide_steps + 8> left, right;
};

// How far a coordinate of pixel i in row r is from where a plain copy of the patch would have it:
// start + r * per_row + i * (slope + r * twist), or up to `doubt` more. It is mirrored if need be, so that it
// rises along the word, and a mirrored pixel n is pixel -n.
struct Drift {
  float start, per_row, slope, twist, doubt;
  bool is_mirrored;
};

struct Cell {
  Drift across;  // takes at most one step along a word
  Drift down;    // from 0 to below `steps` + 1
  int steps;
  int rows;
};

// Gives each row's word. Returns a bit for each row whose word would differ within the doubts.
using SlideKernel = uint64_t (*)(const Patch& patch, const Cell& cell, Word* words);

// Null on the scalar target, which takes no short cut so that it stays a reference.
SlideKernel slide_kernel();

}  // namespace pixwarp::warp
