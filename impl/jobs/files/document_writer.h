// Makes a file from the pages of documents. Any threads may prepare pages at once; they are added in turn.
#pragma once

#include <atomic>
#include <mutex>

#include "jobs/files/prepare.h"

namespace pixwarp::jobs {

class DocumentWriter : NoCopy {
 public:
  // Without a container, the first document that a page is prepared from decides it. So it does a TIFF's
  // form. `path` is the stream's, or empty if that is memory.
  DocumentWriter(std::unique_ptr<io::Stream> stream, std::string path, std::optional<io::Container> container,
                 Target target);

  const std::string& name() const { return name_; }

  // What this document's pages must be prepared for.
  Target target_for(const io::Document& document);

  // Lets go of a prepared page's bytes when the writer ends, since a copy keeps its document open.
  void expect(const PreparedPage& page);

  // Only before the first page is prepared.
  void choose(bool Target::*choice, bool is_on);

  // Whether a page's parts may replace files that have their names.
  void set_overwrites(bool overwrites) { overwrites_ = overwrites; }

  // Takes the page's bytes, and leaves its report. Where the format holds one page, each part gets a numbered
  // file instead.
  void add(PreparedPage& page);

  // Puts every page through the job, side by side. Each is shown to `added` in order, on the calling thread.
  // Any failure abandons the file.
  void add_all(const io::SharedDocument& document, const Job* job,
               const std::function<void(const PreparedPage&)>& added);

  // Commits the stream, and gives it up.
  std::unique_ptr<io::Stream> finish();

  // Leaves the destination as it was.
  void abandon();

  // Those that only wait for `finish`: none after a failure, which has said so itself.
  int unfinished_pages();

  // For a garbage collector. It never waits for another thread.
  uint64_t bytes_held() const { return bytes_held_; }

 private:
  void require_usable() const;
  void require_room(int pages) const;
  Sink& sink();
  void write_deferred_copies(io::Warnings& warnings);
  void commit();
  void close();

  const std::string name_;
  const std::string path_;
  const std::optional<io::Container> container_;
  std::atomic<bool> overwrites_{false};
  std::mutex mutex_;
  std::unique_ptr<io::Stream> stream_;  // null once finished or abandoned
  Target target_;
  bool is_target_settled_ = false;
  std::unique_ptr<Sink> sink_;  // once a page is written
  int pages_ = 0;               // that were added
  int output_pages_ = 0;        // that they became
  bool has_lost_page_ = false;
  std::atomic<uint64_t> bytes_held_{0};
  std::vector<std::weak_ptr<EncodedParts>> expected_;

  // If the pages so far are the first of one document, in order: that, and how many it has.
  std::weak_ptr<const io::Document> only_source_;
  int source_pages_ = 0;

  // While the pages are just this document's own, none is written: a file that needs no change is copied
  // whole, so that it keeps its checksum.
  io::SharedDocument unchanged_;
};

}  // namespace pixwarp::jobs
