#pragma once

#include <array>
#include <csetjmp>
#include <cstdio>
#include <exception>

#include "io/stream.h"
#include "runtime/text.h"

namespace pixwarp::io {

// libpng and libjpeg report errors by longjmp. This turns the jump into an exception, on our side of their
// frames.
class CodecGuard : NoCopy {
 public:
  CodecGuard(const Stream& stream, bool writing) : stream_(stream), writing_(writing) {}

  // While the codec runs, `calls` may hold nothing that has a destructor.
  template <class Calls>
  void run(const Calls& calls) {
    if (setjmp(return_point_) != 0) throw_kept_error();
    calls();
  }

  // The same for calls whose failure is no error. Gives the codec's message, or "".
  template <class Calls>
  std::string complaint_of(const Calls& calls) {
    if (setjmp(return_point_) != 0) {
      throw_unless_about_data();
      return message_.data();
    }
    calls();
    return "";
  }

  [[noreturn]] void jump(const char* message) {
    std::snprintf(message_.data(), message_.size(), "%s", message);
    std::longjmp(return_point_, 1);
  }

  // For our callbacks: an exception leaves by the same jump.
  template <class Action>
  void in_callback(const Action& action) {
    try {
      action();
      return;
    } catch (...) {
      exception_ = std::current_exception();
    }
    jump("");
  }

 private:
  void throw_unless_about_data() const {
    if (exception_) std::rethrow_exception(exception_);
    if (mentions(message_.data(), "memory")) throw std::bad_alloc();
  }

  [[noreturn]] void throw_kept_error() const {
    throw_unless_about_data();
    if (writing_) fail(ErrorKind::io, "cannot write ", stream_.name(), ": ", message_.data());
    stream_.fail_damaged(message_.data());
  }

  const Stream& stream_;
  bool writing_;
  std::jmp_buf return_point_{};
  std::array<char, 256> message_{};
  std::exception_ptr exception_;
};

}  // namespace pixwarp::io
