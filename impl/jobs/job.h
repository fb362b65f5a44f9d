// What is to be done to every page of a file. Each job keeps a page's depth and palette.
#pragma once

#include <functional>

#include "jobs/align.h"
#include "jobs/deskew.h"
#include "jobs/rectify.h"

namespace pixwarp::jobs {

inline double pixels_in(Size size) { return 1.0 * size.width * size.height; }

// What a page's file says of it.
struct Origin {
  // In millimetres on 35 mm film, or 0. It is read only if a job asks.
  std::function<double()> focal_length;
  bool is_damaged = false;
};

struct Job {
  std::function<Correction(const Image& page, const Origin& origin)> find_correction;

  // About how many pixels a page of this size will have, so that memory can be set aside before it is read.
  std::function<double(Size page)> result_pixels = pixels_in;

  size_t bytes_held = 0;  // by its template
};

Job keeping_job();
Job deskewing_job(DeskewOptions options);
Job rotating_job(double degrees, DeskewOptions options);
Job warping_job(const Transform& forward, const warp::WarpOptions& options);
Job rectifying_job(std::vector<Point> corners, Size size);
Job rectifying_job(const RectifyOptions& options);  // which finds the corners
Job aligning_job(const Aligner& aligner);
Job scaling_job(Point factors, warp::Filter filter);

// A side of 0 keeps the page's proportions.
Job resizing_job(Size size, warp::Filter filter);

}  // namespace pixwarp::jobs
