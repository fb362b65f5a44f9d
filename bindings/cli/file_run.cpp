#include "file_run.h"

#include "paths.h"
#include "system.h"
#include "text.h"

namespace cli {

void FileRun::run() {
  document_ = task_.open(run_.request.salvage);
  held_.emplace();
  if (!task_.warning.empty()) run_.console.remark("warning: " + task_.warning);
  const Writer writer = run_.writer_for(task_);
  run_.request.command == Command::thumbnail ? add_thumbnails(writer) : add_pages(writer);
  parts_.empty() ? finish_whole(writer) : finish_in_parts(writer);
}

void FileRun::add_pages(const Writer& writer) {
  if (format_by_ending(task_.input.name) == "pdf" && pixwarpDocumentGetPageCount(document_) > 1)
    check(pixwarpDocumentWriterSetNumbered(writer, 1));
  check(pixwarpDocumentWriterAddAll(writer, document_, run_.job, on_page, this, nullptr));
}

void FileRun::add_thumbnails(const Writer& writer) {
  const int count = pixwarpDocumentGetPageCount(document_);
  const int chosen = run_.request.thumbnail_page;
  if (chosen > count) throw std::runtime_error("it has only " + counted(count, "page"));
  if (chosen == 0 && count > 1) check(pixwarpDocumentWriterSetNumbered(writer, 1));
  for (int index = std::max(chosen - 1, 0); index < (chosen == 0 ? count : chosen); ++index) {
    const Page page(pixwarpDocumentWriterPrepare(writer, document_, index, run_.job));
    // Other jobs copy a damaged page, but its copy would be no thumbnail.
    if (pixwarpPageGetResult(page) == PIXWARP_PAGE_FAILED)
      throw std::runtime_error(pixwarpPageGetError(page));
    check(pixwarpDocumentWriterAdd(writer, page));
    if (on_page(page, count, this) != 0) throw std::runtime_error("interrupted");
  }
}

l_int32 FileRun::on_page(const PIXWARP_PAGE* page, l_int32 /*page_count*/, void* context) noexcept {
  FileRun& self = *static_cast<FileRun*>(context);
  self.account.note(self.task_, self.document_, page);
  const int count = pixwarpPageGetPartCount(page);
  for (int part = 0; part < count; ++part) {
    if (self.task_.output != standard && self.task_.output != pixwarpPageGetOutputName(page, part))
      self.parts_.emplace_back(pixwarpPageGetOutputName(page, part));
  }
  return is_interrupted() ? 1 : 0;
}

void FileRun::finish_whole(const Writer& writer) {
  // A file that stays as it is keeps its date too.
  const bool stays = task_.is_in_place && account.tally.changed == 0 &&
                     task_.format == PIXWARP_FORMAT_ORIGINAL && run_.request.quality == 0 &&
                     !run_.request.resample;
  if (!stays) write_journal(&Journal::note_begun, task_.input.name);
  check(stays ? pixwarpDocumentWriterAbandon(writer) : pixwarpDocumentWriterFinish(writer));
  write_journal(&Journal::note_done, task_.input.name);
}

// The original goes last, so a rerun after a crash finds it, and the same parts as it would write.
void FileRun::finish_in_parts(const Writer& writer) {
  namespace fs = std::filesystem;
  bool overwrites = run_.request.overwrite;
  for (const std::string& name : parts_) {
    if (claims_.is_to_do(name)) {
      pixwarpDocumentWriterAbandon(writer);
      throw std::runtime_error("a part of it would be written to '" + name +
                               "', a name that another file needs");
    }
    overwrites = overwrites && !claims_.holds(name);
  }
  check(pixwarpDocumentWriterSetOverwrite(writer, overwrites));
  for (const std::string& name : parts_) write_journal(&Journal::note_begun, name);
  check(pixwarpDocumentWriterFinish(writer));
  if (!task_.replaces_input) return;
  document_ = {};
  const fs::path original = reachable(task_.input.name);
  for (const std::string& name : parts_) {
    std::error_code ignored;  // some file systems have no permissions
    fs::permissions(reachable(name), fs::status(original).permissions(), ignored);
    write_journal(&Journal::note_done, name);
  }
  fs::remove(original);
}

// A file can be changed in a folder that takes no new ones, and that must not stop it.
void FileRun::write_journal(void (Journal::*note_step)(const std::string&), const std::string& name) {
  try {
    if (task_.replaces_input) (run_.journal.*note_step)(name);
  } catch (const std::system_error& error) {
    if (!run_.lacks_journal.exchange(true))
      run_.console.remark(
          std::string("warning: a rerun would change files again, since their journal can't be written: ") +
          error.what());
  }
}

}  // namespace cli
