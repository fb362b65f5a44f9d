// The file that a report's lines go to.
#pragma once

#include <mutex>

#include "system.h"
#include "tasks.h"

namespace cli {

class ReportFile {
 public:
  // With no name it takes nothing. Of an earlier report, it keeps the lines about the skipped files. Throws
  // if it can't be written.
  ReportFile(std::string name, const std::vector<Task>& skipped);

  bool is_wanted() const { return !name_.empty(); }

  // How many of the skipped files have a failure among their lines.
  size_t earlier_failures() const { return earlier_failures_; }

  // From any thread. Throws if they can't be written.
  void add(const std::string& lines);

 private:
  std::string lines_about(const std::vector<Task>& skipped);
  void replace_with(const std::string& lines) const;
  [[noreturn]] void fail() const;

  std::string name_;
  size_t earlier_failures_ = 0;
  File file_{stdout, std::fflush};
  std::mutex mutex_;
};

}  // namespace cli
