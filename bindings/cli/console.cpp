#include "console.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "text.h"

namespace cli {
namespace {

using Clock = std::chrono::steady_clock;

constexpr size_t bar_columns = 24;
constexpr std::chrono::milliseconds between_drawings{100};

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

std::string duration_text(double seconds) {
  std::array<char, 32> text{};
  const long long whole = std::llround(seconds);
  if (seconds < 60) {
    std::snprintf(text.data(), text.size(), "%.1f s", seconds);
  } else {
    std::snprintf(text.data(), text.size(), "%lld:%02lld:%02lld", whole / 3600, whole / 60 % 60, whole % 60);
  }
  return text.data();
}

}  // namespace

void complain(const std::string& message) {
  std::fprintf(stderr, "pixwarp: %s\n", printable(message).c_str());
}

Console::Console(size_t files, bool is_quiet)
    : files_(files), is_quiet_(is_quiet), has_bar_(!is_quiet && isatty(STDERR_FILENO) != 0) {}

void Console::error(const std::string& message) {
  const std::lock_guard lock(mutex_);
  erase_bar();
  complain(message);
  draw_bar();
}

void Console::remark(const std::string& message) {
  if (!is_quiet_) error(message);
}

void Console::advance(double share, int pages) {
  const std::lock_guard lock(mutex_);
  files_done_ += share;
  pages_done_ += pages;
  if (Clock::now() >= next_drawing_) draw_bar();
}

void Console::finish(const std::string& summary) {
  const std::lock_guard lock(mutex_);
  erase_bar();
  if (!is_quiet_)
    std::fprintf(stderr, "%s, in %s\n", summary.c_str(), duration_text(seconds_since(start_)).c_str());
}

void Console::draw_bar() {
  if (!has_bar_ || files_done_ <= 0) return;
  const double done = std::min(files_done_ / static_cast<double>(files_), 1.0);
  std::string bar(static_cast<size_t>(done * bar_columns), '#');
  bar.resize(bar_columns, '.');
  std::string line = "[" + bar + "] " + std::to_string(static_cast<int>(done * 100)) + "%  " +
                     counted(pages_done_, "page") + ", " +
                     duration_text(seconds_since(start_) * (1 - done) / done) + " left";
  line.resize(std::max(line.size(), shown_), ' ');
  std::fprintf(stderr, "\r%s", line.c_str());
  shown_ = line.size();
  next_drawing_ = Clock::now() + between_drawings;
}

void Console::erase_bar() {
  if (shown_ > 0) std::fprintf(stderr, "\r%*s\r", static_cast<int>(shown_), "");
  shown_ = 0;
}

}  // namespace cli
