#pragma once

#include "measure/letters/ballot.h"
#include "measure/text/line.h"

namespace pixwarp::measure::letters {

// A few hundred of the lines' glyphs that are each about one letter, set level and without their italic lean.
std::vector<Specimen> specimens_of(std::span<const TextLine> lines, size_t most_glyphs);

}  // namespace pixwarp::measure::letters
