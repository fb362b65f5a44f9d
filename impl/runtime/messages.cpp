#include "runtime/messages.h"

#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>

#include "platform/host_state.h"

namespace pixwarp {
namespace {

constexpr size_t message_capacity = 1024;

// Fixed buffers: reporting a failed allocation must not allocate, and a thread-local destructor
// would keep dlclose from unloading the library.
struct ThreadRecord {
  ErrorKind kind;
  std::array<char, message_capacity> error;
  std::array<char, message_capacity> warning;
};

thread_local ThreadRecord record{};
std::atomic<int> current_threshold{threshold_from_environment(severity_info)};
std::atomic<MessageHandler> current_handler{nullptr};

void show(Severity severity, const char* prefix, const char* message) {
  if (severity < current_threshold.load()) return;
  const platform::CancellationDeferred cancellation;
  std::array<char, message_capacity + 32> line{};
  std::snprintf(line.data(), line.size(), "%s%s\n", prefix, message);
  if (const MessageHandler handler = current_handler.load()) {
    handler(line.data());
  } else {
    std::fputs(line.data(), stderr);
  }
}

}  // namespace

int threshold_from_environment(int fallback) noexcept {
  const char* text = std::getenv("LEPT_MSG_SEVERITY");
  return text != nullptr ? static_cast<int>(std::strtol(text, nullptr, 10)) : fallback;
}

int set_severity_threshold(int threshold) noexcept { return current_threshold.exchange(threshold); }
int severity_threshold() noexcept { return current_threshold.load(); }
void set_message_handler(MessageHandler handler) noexcept { current_handler.store(handler); }

void record_error(const char* function, ErrorKind kind, const char* message) noexcept {
  record.kind = kind;
  std::snprintf(record.error.data(), record.error.size(), "%s: %s", function, message);
}

void show_last_error() noexcept { show(severity_error, "Error in ", record.error.data()); }

void warn(const std::string& message) noexcept {
  std::snprintf(record.warning.data(), record.warning.size(), "%s", message.c_str());
  show(severity_warning, "Warning: ", record.warning.data());
}

const char* last_error() noexcept { return record.error.data(); }
ErrorKind last_error_kind() noexcept { return record.kind; }
const char* last_warning() noexcept { return record.warning.data(); }

void clear_last_messages() noexcept {
  ThreadRecord& own = record;
  own.kind = ErrorKind::none;
  own.error[0] = own.warning[0] = '\0';
}

}  // namespace pixwarp
