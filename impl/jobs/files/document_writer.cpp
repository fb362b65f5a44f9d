#include "jobs/files/document_writer.h"

#include "jobs/files/footprint.h"
#include "runtime/memory_budget.h"
#include "runtime/pipeline.h"

namespace pixwarp::jobs {
namespace {

void require_room(io::Container container, int pages, const std::string& name) {
  if (container != io::Container::tiff && pages > 1)
    fail(ErrorKind::unsupported, "cannot write ", pages, " pages to ", name,
         ": only a TIFF holds more than one");
}

}  // namespace

DocumentWriter::DocumentWriter(std::unique_ptr<io::Stream> stream, std::optional<io::Container> container,
                               Target target)
    : name_(stream->name()), container_(container), stream_(std::move(stream)), target_(target) {}

void DocumentWriter::require_usable() const {
  require(stream_ != nullptr, "the writer for ", name_, " has finished, or was abandoned");
}

Target DocumentWriter::target_for(const io::Document& document) {
  const std::lock_guard lock(mutex_);
  require_usable();
  if (!std::exchange(is_target_settled_, true)) {
    target_.container = container_.value_or(document.container());
    target_.form = document.form();
  }
  return target_;
}

void DocumentWriter::expect(const PreparedPage& page) {
  const std::lock_guard lock(mutex_);
  require_usable();
  if (expected_.size() == expected_.capacity())
    std::erase_if(expected_, [](const auto& other) { return other.expired(); });
  expected_.push_back(page.coded);
}

void DocumentWriter::add(PreparedPage& page) {
  const std::lock_guard lock(mutex_);
  require_usable();
  if (!page.coded) fail(ErrorKind::argument, "the page was added already");
  require(!has_lost_page_, "no page can follow one whose directory was lost");
  require_room(target_.container, pages_ + 1, name_);
  const CodedPage coded = std::move(*std::exchange(page.coded, nullptr));
  if (pages_ == 0) only_source_ = page.source;
  const bool goes_on = page.report.index == pages_ && !only_source_.owner_before(page.source) &&
                       !page.source.owner_before(only_source_);
  if (!goes_on) only_source_.reset();
  source_pages_ = goes_on ? page.source_pages : 0;
  has_lost_page_ = coded.remains.has_value();
  try {
    if (coded.copied_from && goes_on && (pages_ == 0 || unchanged_)) {
      unchanged_ = coded.copied_from;
    } else {
      write_page([&] {
        write_deferred_copies();
        write(coded);
      });
    }
  } catch (...) {
    close();
    throw;
  }
  ++pages_;
  bytes_held_ = (unchanged_ ? *unchanged_->stream() : *stream_).bytes_held();
}

void DocumentWriter::write(const CodedPage& page) {
  if (target_.container != io::Container::tiff)
    return io::copy_part(*page.file, 0, page.file->size(), *stream_, 0);
  io::TiffAssembler& tiff = tiff_ ? *tiff_ : tiff_.emplace(*stream_, target_.form);
  for (const io::TiffPart& part : page.parts) tiff.add(part);
  directory_counts_.push_back(page.parts.size());
  if (page.remains) tiff.add_remains(*page.file, *page.remains);
}

void DocumentWriter::write_deferred_copies() {
  const auto document = std::exchange(unchanged_, nullptr);
  for (int index = 0; document && index < pages_; ++index) {
    io::Warnings given_before;
    write(copy_of_page(*document, index, given_before));
  }
}

void DocumentWriter::add_all(const io::SharedDocument& document, const Job* job,
                             const std::function<void(const PreparedPage&)>& added) {
  const Target target = target_for(*document);
  try {
    require_room(target.container, document->page_count(), name_);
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

std::unique_ptr<io::Stream> DocumentWriter::finish() {
  const std::lock_guard lock(mutex_);
  require_usable();
  require(pages_ > 0, "no page was added to ", name_);
  try {
    if (unchanged_ && pages_ == unchanged_->page_count()) {
      io::copy_part(*unchanged_->stream(), 0, unchanged_->stream()->size(), *stream_, 0);
    } else {
      write_deferred_copies();
      // A whole document's numbers stand, since they may count the pages of a larger work.
      if (tiff_ && pages_ != source_pages_) tiff_->number_pages(directory_counts_);
    }
    stream_->commit();
  } catch (...) {
    close();
    throw;
  }
  auto finished = std::move(stream_);
  close();
  return finished;
}

void DocumentWriter::close() {
  tiff_.reset();
  stream_.reset();
  unchanged_.reset();
  bytes_held_ = 0;
  for (const auto& page : std::exchange(expected_, {})) {
    if (const auto coded = page.lock()) *coded = {};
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
