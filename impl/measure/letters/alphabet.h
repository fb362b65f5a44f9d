// Latin letters and digits, drawn as plain pen strokes: enough to tell which way up they stand, not to read.
#pragma once

#include <vector>

#include "measure/letters/shape.h"

namespace pixwarp::measure::letters {

// How a glyph stands against most of its line.
enum class Stature { level, rises, sinks };

struct Letter {
  char name;
  Stature stature;  // among lower case
  Shape shape;
};

// Each letter with serifs and without.
std::vector<Letter> draw_alphabet();

}  // namespace pixwarp::measure::letters
