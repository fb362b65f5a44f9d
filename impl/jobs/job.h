// What is to be done to every page of a file: a list of steps.
#pragma once

#include <functional>

#include "jobs/page.h"
#include "jobs/page_choice.h"

namespace pixwarp::jobs {

// Gives other pixels for a page of this index, or nothing to keep its own.
using Function = std::function<ImagePtr(const Image& page, int index)>;

struct Step {
  const char* name;

  // One correction for each page that this one becomes. A step of the caller's has none, and if it has no
  // function either, the page waits for them.
  std::function<std::vector<Correction>(const Page&)> find = {};

  // About how many pixels a page of this size and resolution will have, so that memory can be set aside
  // before it is read.
  std::function<double(Size page, Point per_inch)> result_pixels = {};

  Function function = {};
  std::vector<PageChoice> choices = {};
  bool keeps_depth = true;  // and the palette

  bool is_callers() const { return !find; }
  bool applies_to(int index) const;
};

struct Job {
  std::vector<Step> steps;
  size_t bytes_held = 0;  // by its templates
  bool goes_by_resolution = false;

  bool applies_to(int index) const;

  // Of the result and of the largest view on the way to it, together.
  double pixels_drawn(Size page, Point per_inch) const;
};

// For a step that leaves a page in one piece.
Job job_of(const char* name, std::function<Correction(const Page&)> find,
           std::function<double(Size, Point)> result_pixels = {});

Job function_job(Function function);
Job chained(Job first, const Job& second);
Job limited_to(Job job, const PageChoice& pages);

}  // namespace pixwarp::jobs
