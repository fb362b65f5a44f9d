// Drawing a curled or folded page flat.
#pragma once

#include "jobs/deskew.h"
#include "jobs/job.h"

namespace pixwarp::jobs {

// For any page, most of which are flat. It gets only a quick look unless that or its edges show a bend, and
// only a page that is plainly bent can be in doubt.
Correction dewarping_if_bent(const Page& page, const DeskewOptions& options, bool edges_may_bend);

// The options give the fill and the filter, and may ask for steps after it that orient and crop. The focal
// length is in millimetres on 35 mm film, or 0 for each page's own.
Job dewarping_job(const DeskewOptions& options, double focal_length);

}  // namespace pixwarp::jobs
