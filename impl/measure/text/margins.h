#pragma once

#include "measure/text/line.h"

namespace pixwarp::measure {

// Where the starts or the ends of several lines are flush, of the lines that run within a degree or two of
// `degrees`.
std::vector<Heading> find_margins(std::span<const TextLine> lines, double degrees);

}  // namespace pixwarp::measure
