// How much memory a page will take on its way through a job, from its header alone.
#pragma once

#include "io/document.h"
#include "jobs/job.h"

namespace pixwarp::jobs {

// In bytes, at its peak. With no job, the page is taken to be encoded again as it is.
int64_t footprint_of(const io::Document& document, int index, const Job* job);

}  // namespace pixwarp::jobs
