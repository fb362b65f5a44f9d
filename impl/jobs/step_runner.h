// One page on its way through a job's steps. It stops at one that the caller must do, so that no callback
// need enter a virtual machine.
#pragma once

#include "jobs/job.h"

namespace pixwarp::jobs {

// One of the pages that it has become.
struct Part {
  Page page;

  // From the original's pixels. There is none once the caller's have another size, or if no step of ours ran.
  std::optional<Correction> correction;

  bool has_callers_pixels = false;

  ImagePtr draw() const;
};

class StepRunner {
 public:
  // Goes as far as it can.
  StepRunner(Job job, const Page& page, int index);

  bool is_waiting() const { return step_ < job_.steps.size(); }

  // Of the caller's steps in the job, from 0; and the part that it is to be done to.
  int waiting_step() const;
  const Image& waiting_pixels() const { return to_do_.back().page.pixels(); }

  // With the step's result, or without one to keep the part as it is.
  StepRunner resumed(const Image* result) const;

  // Once it is through.
  const std::vector<Part>& parts() const { return done_; }

  // For a garbage collector.
  int64_t bytes_held() const;

 private:
  void advance();
  bool try_step(const Step& step);
  void take(const Step& step, std::vector<Correction> findings);
  void take(const Step& step, const Image* result);

  Job job_;
  int index_;
  size_t step_ = 0;
  std::vector<Part> to_do_;  // in this step, last first
  std::vector<Part> done_;
};

}  // namespace pixwarp::jobs
