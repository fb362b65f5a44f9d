// One file through the job.
#pragma once

#include "interrupts.h"
#include "run.h"

namespace cli {

class FileRun {
 public:
  FileRun(const Task& task, Run& run, const Claims& claims)
      : account(run), task_(task), run_(run), claims_(claims) {}

  // Throws if nothing was written.
  void run();

  Account account;

 private:
  void add_pages(const Writer& writer);
  void add_thumbnails(const Writer& writer);
  static l_int32 on_page(const PIXWARP_PAGE* page, l_int32 page_count, void* context) noexcept;
  void finish_whole(const Writer& writer);
  void finish_in_parts(const Writer& writer);
  void write_journal(void (Journal::*note_step)(const std::string&), const std::string& name);

  const Task& task_;
  Run& run_;
  const Claims& claims_;
  std::optional<InterruptsHeld> held_;  // until its lines are in the report
  Document document_;
  std::vector<std::string> parts_;  // the numbered files, if its one page is split
};

}  // namespace cli
