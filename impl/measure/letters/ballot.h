// Which way up some glyphs stand. Each is compared with an alphabet, as it is and upside down, and votes if
// it is clearly a letter one way only.
#pragma once

#include "measure/letters/alphabet.h"

namespace pixwarp::measure::letters {

struct Specimen {
  Shape shape;
  Stature stature;
};

// The lead in standard deviations of a fair coin, less a penalty for dissent; negative for upside down. It is
// 0 unless enough of the glyphs vote, as many different letters of the script.
double verdict_on(std::span<const Specimen> glyphs, const Script& script, std::span<const Letter> alphabet);

}  // namespace pixwarp::measure::letters
