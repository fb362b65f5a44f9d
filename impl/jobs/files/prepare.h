// One page of a document, put through a job and coded, so that only writing it remains.
#pragma once

#include "jobs/files/like_original.h"
#include "jobs/job.h"

namespace pixwarp::jobs {

// The numbers are public.
enum class PageResult { changed = 1, kept, failed };

struct PageReport {
  int index = 0;
  PageResult result = PageResult::kept;
  std::optional<Correction> correction = {};
  io::Warnings warnings = {};
  std::string error = {};
};

struct PreparedPage {
  PageReport report;
  std::weak_ptr<const io::Document> source = {};
  int source_pages = 0;
  std::shared_ptr<CodedPage> coded = {};  // null once it is added
};

// A page that the job fails on is copied, and the failure reported. It throws if no copy would fit the
// target. With no job, the page is read only if it must be coded again.
PreparedPage prepare_page(const io::SharedDocument& document, int index, const Job* job,
                          const Target& target);

// With these pixels instead of its own.
PreparedPage prepare_page(const io::SharedDocument& document, int index, const Image& image,
                          const Target& target);

}  // namespace pixwarp::jobs
