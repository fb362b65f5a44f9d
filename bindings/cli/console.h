// Standard error: messages, and on a terminal a progress bar below them. Any threads may use it.
#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace cli {

// One line, which is made printable.
void complain(const std::string& message);

class Console {
 public:
  Console(size_t files, bool is_quiet);

  void error(const std::string& message);

  // Unless it is quiet.
  void remark(const std::string& message);

  // By a share of one file.
  void advance(double share, int pages);

  // Takes the bar away.
  void finish(const std::string& summary);

 private:
  void draw_bar();
  void erase_bar();

  const size_t files_;
  const bool is_quiet_;
  const bool has_bar_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_drawing_;
  double files_done_ = 0;
  size_t pages_done_ = 0;
  size_t shown_ = 0;  // columns of the bar
};

}  // namespace cli
