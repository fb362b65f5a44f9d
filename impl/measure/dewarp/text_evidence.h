// What text says of the paper: its lines, the margins where they start and end, and their spacing.
#pragma once

#include "measure/dewarp/evidence.h"
#include "measure/survey.h"

namespace pixwarp::measure::dewarp {

// In an evenly lit gray view, whose lines run roughly across. Only the lines that are `wanted` count.
Evidence trace_text(const Image& foreground, const CurveFilter& wanted);

// From lines that were found already, in the frame of their common direction.
Evidence trace_text(const Survey& survey, const Frame& frame);

}  // namespace pixwarp::measure::dewarp
