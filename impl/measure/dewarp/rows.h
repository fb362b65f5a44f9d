// The rows of a table. Its entries are too short to show a bend, but each slopes towards the next.
#pragma once

#include "measure/dewarp/baselines.h"

namespace pixwarp::measure::dewarp {

// The lines' curves, with the entries of a row as one.
std::vector<Curve> joined_in_rows(std::vector<Baseline> lines);

}  // namespace pixwarp::measure::dewarp
