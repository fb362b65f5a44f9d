// The first pass of --paper uniform, which measures every page and keeps only the largest size.
#pragma once

#include "tasks.h"

namespace cli {

// The files that an earlier run did count too, so that the rest get the same size. A pipe, which can be read
// only once, is left open in its task. False if no page could be measured.
bool measure_for(const Paper& paper, const Job& job, std::vector<Task>& to_do, const std::vector<Task>& done,
                 const Request& request);

}  // namespace cli
