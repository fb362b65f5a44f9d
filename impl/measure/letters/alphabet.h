// A script's letters, drawn to be compared with glyphs.
#pragma once

#include <vector>

#include "measure/letters/designs.h"
#include "measure/letters/shape.h"

namespace pixwarp::measure::letters {

struct Letter {
  char32_t name;
  Stature stature;
  Shape shape;
};

// Each letter with serifs and without.
std::vector<Letter> draw_alphabet(const Script& script);

}  // namespace pixwarp::measure::letters
