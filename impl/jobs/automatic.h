// Whatever a page needs to be upright, cropped, flat and level.
#pragma once

#include "jobs/deskew.h"
#include "jobs/split.h"

namespace pixwarp::jobs {

// The numbers are public.
enum Skip {
  skip_orient = 1,
  skip_crop = 2,
  skip_rectify = 4,
  skip_deskew = 8,
  skip_dewarp = 16,
  skip_all = 31
};

// The options give the fill, the filter and the largest angle. With an order, it splits spreads too.
Job automatic_job(int skipped, std::optional<PageOrder> order, const DeskewOptions& options);

}  // namespace pixwarp::jobs
