// Cutting an open book into its two pages.
#pragma once

#include "jobs/job.h"

namespace pixwarp::jobs {

// The numbers are public.
enum class PageOrder { left_to_right = 1, right_to_left };

// Unless it is forced, it keeps whole whatever isn't plainly a spread.
Job splitting_job(PageOrder order, bool is_forced);

}  // namespace pixwarp::jobs
