#include "jobs/files/document_writer.h"

#include "io/output/numbered.h"
#include "jobs/files/footprint.h"
#include "runtime/memory_budget.h"
#include "runtime/messages.h"
#include "runtime/pipeline.h"

namespace pixwarp::jobs {

DocumentWriter::DocumentWriter(std::unique_ptr<io::Stream> stream, std::string path,
                               std::optional<io::Container> container, Target target)
    : name_(stream->name()),
      path_(std::move(path)),
      container_(container),
      stream_(std::move(stream)),
      target_(target) {}

void DocumentWriter::require_usable() const {
  require(stream_ != nullptr, "the writer for ", name_, " has finished, or was abandoned");
}

void DocumentWriter::require_room(int pages) const {
  if (!io::facts_of(target_.container).holds_many_pages && pages > 1) {
    fail(ErrorKind::unsupported, "cannot write ", pages, " pages to ", name_,
         ": only a TIFF or a PDF holds more than one");
  }
}

Target DocumentWriter::target_for(const io::Document& document) {
  const std::lock_guard lock(mutex_);
  require_usable();
  if (!std::exchange(is_target_settled_, true)) {
    target_.container = container_.value_or(document.container());
    target_.numbers_pages = target_.numbers_pages && io::can_be_numbered(path_);
    output_format(target_.container).settle(target_, document);
  }
  return target_;
}

void DocumentWriter::choose(bool Target::*choice, bool is_on) {
  const std::lock_guard lock(mutex_);
  require_usable();
  require(!is_target_settled_, "the writer for ", name_, " has already been given a page");
  target_.*choice = is_on;
}

void DocumentWriter::expect(const PreparedPage& page) {
  const std::lock_guard lock(mutex_);
  require_usable();
  if (expected_.size() == expected_.capacity())
    std::erase_if(expected_, [](const auto& other) { return other.expired(); });
  expected_.push_back(page.encoded);
}

void DocumentWriter::add(PreparedPage& page) {
  const std::lock_guard lock(mutex_);
  require_usable();
  page.require_through();
  if (!page.encoded) fail(ErrorKind::argument, "the page was added already");
  require(!has_lost_page_, "no page can follow one whose directory was lost");
  const int count = static_cast<int>(page.encoded->parts.size());
  const bool is_numbered = !io::facts_of(target_.container).holds_many_pages &&
                           (target_.numbers_pages || count > 1) && io::can_be_numbered(path_);
  if (!is_numbered || !target_.numbers_pages) require_room(is_numbered ? pages_ + 1 : pages_ + count);
  const EncodedParts encoded = std::move(*std::exchange(page.encoded, nullptr));
  if (pages_ == 0) only_source_ = page.source;
  const bool goes_on = page.report.index == pages_ && !only_source_.owner_before(page.source) &&
                       !page.source.owner_before(only_source_);
  if (!goes_on) only_source_.reset();
  source_pages_ = goes_on ? page.source_pages : 0;
  has_lost_page_ = encoded.parts.front()->must_be_last();
  try {
    if (encoded.copied_from && goes_on && !is_numbered && (pages_ == 0 || unchanged_)) {
      unchanged_ = encoded.copied_from;
    } else {
      write_page([&] {
        write_deferred_copies(page.report.warnings);
        sink().add(encoded.parts, page.report.warnings);
      });
    }
  } catch (...) {
    close();
    throw;
  }
  for (int i = 0; i < count; ++i) {
    page.report.parts[i].output = is_numbered ? io::numbered(path_, output_pages_ + i + 1) : path_;
    page.report.parts[i].output_index = is_numbered ? 0 : output_pages_ + i;
  }
  ++pages_;
  output_pages_ += count;
  bytes_held_ = (unchanged_ ? *unchanged_->stream() : *stream_).bytes_held();
}

Sink& DocumentWriter::sink() {
  if (!sink_) sink_ = output_format(target_.container).open(*stream_, path_, target_);
  return *sink_;
}

void DocumentWriter::write_deferred_copies(io::Warnings& warnings) {
  const auto document = std::exchange(unchanged_, nullptr);
  for (int index = 0; document && index < pages_; ++index) {
    io::Warnings given_before;
    sink().add({output_format(target_.container).copy({document, index, target_, given_before})}, warnings);
  }
}

void DocumentWriter::add_all(const io::SharedDocument& document, const Job* job,
                             const std::function<void(const PreparedPage&)>& added) {
  const Target target = target_for(*document);
  try {
    if (!target.numbers_pages) require_room(document->page_count());
    const auto bytes_for = [&](int index) { return footprint_of(*document, index, job); };
    run_in_order(document->page_count(), bytes_for, [&](int index) -> Delivery {
      return [&, page = prepare_page(document, index, job, target)]() mutable {
        add(page);
        added(page);
      };
    });
  } catch (...) {
    abandon();
    throw;
  }
}

void DocumentWriter::commit() {
  if (unchanged_ && pages_ == unchanged_->page_count()) {
    io::copy_part(*unchanged_->stream(), 0, unchanged_->stream()->size(), *stream_, 0);
    return stream_->commit();
  }
  io::Warnings warnings;
  write_deferred_copies(warnings);
  sink().finish(
      {.keeps_page_numbers = pages_ == source_pages_ && output_pages_ == pages_, .overwrites = overwrites_});
  for (const std::string& warning : warnings) warn(warning);
}

std::unique_ptr<io::Stream> DocumentWriter::finish() {
  const std::lock_guard lock(mutex_);
  require_usable();
  require(pages_ > 0, "no page was added to ", name_);
  try {
    commit();
  } catch (...) {
    close();
    throw;
  }
  auto finished = std::move(stream_);
  close();
  return finished;
}

void DocumentWriter::close() {
  sink_.reset();
  stream_.reset();
  unchanged_.reset();
  bytes_held_ = 0;
  for (const auto& page : std::exchange(expected_, {})) {
    if (const auto encoded = page.lock()) *encoded = {};
  }
}

void DocumentWriter::abandon() {
  const std::lock_guard lock(mutex_);
  close();
}

int DocumentWriter::unfinished_pages() {
  const std::lock_guard lock(mutex_);
  return stream_ != nullptr ? pages_ : 0;
}

}  // namespace pixwarp::jobs
