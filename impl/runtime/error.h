#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace pixwarp {

// The numbers are public: pixwarpLastErrorCode returns them.
enum class ErrorKind {
  none = 0,
  argument = 1,
  degenerate = 2,
  limit = 3,
  memory = 4,
  io = 5,
  format = 6,
  unsupported = 7,
  internal = 8,
  cancelled = 9,
  mismatch = 10,
};

class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  ErrorKind kind() const { return kind_; }

 private:
  ErrorKind kind_;
};

std::string number_text(double value);

template <class Part>
void append_text(std::string& text, const Part& part) {
  if constexpr (std::is_floating_point_v<Part>) {
    text += number_text(part);
  } else if constexpr (std::is_integral_v<Part>) {
    text += std::to_string(part);
  } else {
    text += part;
  }
}

template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (append_text(text, parts), ...);
  return text;
}

template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(ErrorKind kind, const Parts&... parts) {
  throw Error(kind, concat(parts...));
}

// Refuses a bad argument. The message is only built on failure.
template <class... Parts>
void require(bool holds, const Parts&... parts) {
  if (!holds) fail(ErrorKind::argument, parts...);
}

// Runs the action, and says whether it got through. Only an error that is expected ends here.
template <class Expected, class Action>
bool gets_past(const Expected& is_expected, const Action& action) {
  try {
    action();
    return true;
  } catch (const Error& error) {
    if (!is_expected(error)) throw;
    return false;
  }
}

void require_finite(double value, std::string_view name);

}  // namespace pixwarp
