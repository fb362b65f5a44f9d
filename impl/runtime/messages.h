// Where errors and warnings go: a record for each thread, and stderr or the host's handler.
#pragma once

#include <string>

#include "runtime/error.h"

namespace pixwarp {

// Leptonica's scale: a message is shown when its severity reaches the threshold.
enum Severity : int { severity_info = 3, severity_warning = 4, severity_error = 5 };

using MessageHandler = void (*)(const char*);

int threshold_from_environment(int fallback) noexcept;

// Returns the previous threshold.
int set_severity_threshold(int threshold) noexcept;
int severity_threshold() noexcept;
void set_message_handler(MessageHandler handler) noexcept;

void record_error(const char* function, ErrorKind kind, const char* message) noexcept;
void show_last_error() noexcept;
void warn(const std::string& message) noexcept;

const char* last_error() noexcept;
ErrorKind last_error_kind() noexcept;
const char* last_warning() noexcept;
void clear_last_messages() noexcept;

}  // namespace pixwarp
