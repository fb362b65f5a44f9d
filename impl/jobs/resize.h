// Scaling a page by the general warp.
#pragma once

#include "jobs/page.h"

namespace pixwarp::jobs {

void check_factors(Point factors);

// Refuses a size with a negative side, or with none above 0.
void check_wanted_size(Size size);

// A side of 0 keeps the page's proportions, and two keep its size.
Point sides_for(Size asked, Size page);

Drawing scaled_by(const Page& page, Point factors, warp::Filter filter);
Drawing scaled_to(const Page& page, Size size, warp::Filter filter);

// The largest picture of the page, in its proportions on paper, that fits the box and is no larger than the
// page. A side of 0 sets no bound.
Drawing thumbnail_of(const Page& page, Size box);

}  // namespace pixwarp::jobs
