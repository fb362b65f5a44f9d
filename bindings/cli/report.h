// What happened to each page, as JSON Lines.
#pragma once

#include <cstdio>
#include <mutex>

#include "tasks.h"

namespace cli {

// Nothing for a page that failed.
std::optional<Correction> correction_of(const PIXWARP_PAGE* page);

std::vector<std::string> warnings_of(const PIXWARP_PAGE* page);

std::string report_line(const Task& task, const PIXWARP_PAGE* page, bool has_confidence);

// For a file of which nothing was written.
std::string failure_line(const Task& task, const std::string& error);

class ReportFile {
 public:
  // With no name it takes nothing. Throws if the file can't be created.
  explicit ReportFile(std::string name);

  bool is_wanted() const { return !name_.empty(); }

  // From any thread. Throws if they can't be written.
  void add(const std::string& lines);

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{stdout, std::fflush};
  std::mutex mutex_;
};

}  // namespace cli
