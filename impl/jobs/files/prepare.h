// One page of a document, put through a job and encoded, so that only writing it remains.
#pragma once

#include "jobs/files/output_format.h"
#include "jobs/step_runner.h"

namespace pixwarp::jobs {

// The numbers are public.
enum class PageResult { changed = 1, kept, failed };

struct PartReport {
  std::optional<Correction> correction = {};

  // Once it is added.
  std::string output = {};
  int output_index = 0;
};

struct PageReport {
  int index = 0;
  PageResult result = PageResult::kept;
  std::vector<PartReport> parts = {{}};
  io::Warnings warnings = {};
  std::string error = {};
};

// What a page that is not encoded yet needs to go on.
struct Unfinished {
  StepRunner runner;
  std::shared_ptr<const Planes> seen;  // as the steps see it

  // The rest are for a document's page. Without a target, it is only measured.
  io::SharedDocument document = {};
  std::optional<Target> target = {};
  std::shared_ptr<const Planes> planes = {};
  io::Header header = {};
  std::string damage = {};
  bool is_salvaged = false;
};

struct EncodedParts {
  std::vector<Encoded> parts;
  io::SharedDocument copied_from = {};
};

struct PreparedPage {
  PageReport report;
  std::weak_ptr<const io::Document> source = {};
  int source_pages = 0;
  bool is_for_writer = false;
  std::shared_ptr<EncodedParts> encoded = {};         // null once it is added
  std::shared_ptr<const Unfinished> unfinished = {};  // instead, while it waits or if it is only measured

  bool is_waiting() const { return unfinished && unfinished->runner.is_waiting(); }
  int64_t bytes_held() const;

  // Each refuses a page in any other state. A page that failed or was not read has no parts.
  const Unfinished& waiting() const;
  std::span<const Part> measured_parts() const;
  void require_through() const;
};

// A page that the job fails on is copied, and the failure reported. It throws if no copy would fit the
// target. With no job, the page is read only if it must be encoded again. With no target, it is only
// measured.
PreparedPage prepare_page(const io::SharedDocument& document, int index, const Job* job,
                          const std::optional<Target>& target);

// With these pixels instead of its own.
PreparedPage prepare_page(const io::SharedDocument& document, int index, const Image& image,
                          const Target& target);

// An image that is from no document. Any failure is thrown.
PreparedPage measure_image(const Image& image, const Job& job);

// A page that waits goes on with the result of the caller's step, or without one to stay as it is.
PreparedPage resume_page(const PreparedPage& page, const Image* result);

}  // namespace pixwarp::jobs
