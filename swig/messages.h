// What the library said during one call. It keeps messages for each system thread, but a Java or Ruby thread
// may move between those, so they are copied out at once and kept with the language's own thread.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "pixwarp/pixwarp.h"

namespace pixwarp::binding {

class Messages {
 public:
  template <class Action>
  void gather_from(const Action& action) {
    pixwarpClearError();
    action();
    code_ = pixwarpLastErrorCode();
    copy(pixwarpLastError(), error_);
    copy(pixwarpLastWarning(), warning_);
  }

  int code() const { return code_; }
  const char* error() const { return error_.data(); }
  const char* warning() const { return warning_.data(); }
  bool has_warning() const { return warning_[0] != '\0'; }
  bool is_empty() const { return code_ == PIXWARP_OK && !has_warning(); }

 private:
  using Text = std::array<char, 1024>;

  static void copy(const char* from, Text& into) {
    const size_t size = std::min(std::strlen(from), into.size() - 1);
    std::memcpy(into.data(), from, size);
    into[size] = '\0';
  }

  // Unset until they are gathered, since most calls are too short to afford clearing them.
  int code_;
  Text error_;
  Text warning_;
};

}  // namespace pixwarp::binding
