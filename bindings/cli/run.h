// What all the files of a run share, and the account that is kept of each one's pages.
#pragma once

#include <atomic>

#include "console.h"
#include "journal.h"
#include "report_file.h"

namespace cli {

struct Tally {
  size_t changed = 0;
  size_t kept = 0;
  size_t failed = 0;
  size_t split = 0;     // of the first
  size_t in_doubt = 0;  // of the first two

  void add(const Tally& other);
};

struct Run {
  const Request& request;
  Job job;
  Template form;  // of align
  Journal& journal;
  ReportFile report;
  Console console;
  std::atomic<bool> has_other_failure{false};
  std::atomic<bool> lacks_journal{false};

  Writer writer_for(const Task& task) const;
  void fail(const Task& task, const std::string& message);
  void add_to_report(const std::string& lines);
};

// Of the pages that go into one output.
class Account {
 public:
  explicit Account(Run& run) : run_(run) {}

  // Counts a page that has been added, says what went wrong with it, and draws its proofs.
  void note(const Task& task, const Document& document, const PIXWARP_PAGE* page) noexcept;

  Tally tally;
  std::string report_lines;  // held back, since they are true only once the file is there
  double files_shown = 0;    // on the console's bar

 private:
  void count(const Task& task, const PIXWARP_PAGE* page);

  Run& run_;
};

}  // namespace cli
