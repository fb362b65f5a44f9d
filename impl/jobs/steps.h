// The jobs of one step that turn, warp and scale.
#pragma once

#include "jobs/align.h"
#include "jobs/deskew.h"
#include "jobs/job.h"
#include "jobs/rectify.h"

namespace pixwarp::jobs {

Job keeping_job();
Job orienting_job();
Job deskewing_job(const DeskewOptions& options);
Job rotating_job(double degrees, const DeskewOptions& options);
Job warping_job(const Transform& forward, const WarpChoices& options);
Job rectifying_job(const RectifyOptions& options);
Job aligning_job(const Aligner& aligner);
Job scaling_job(Point factors, warp::Filter filter);

// A side of 0 keeps the page's proportions.
Job resizing_job(Size size, warp::Filter filter);

Job thumbnail_job(Size box);

}  // namespace pixwarp::jobs
