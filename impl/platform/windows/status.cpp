#include <array>

#include "platform/windows/calls.h"

namespace pixwarp::platform {
namespace {

// The standard library's own gives messages in the ANSI code page, and takes a file in use for a forbidden
// one.
class WindowsErrors final : public std::error_category {
 public:
  const char* name() const noexcept override { return "windows"; }

  std::string message(int error) const override {
    if (error == ERROR_SHARING_VIOLATION) return "another program, or another writer, has it open";
    if (error == ERROR_NO_UNICODE_TRANSLATION) return "its name is not UTF-8";
    if (const auto known = default_error_condition(error); known.category() != *this) return known.message();
    std::array<wchar_t, 512> text{};
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
                   nullptr, error, 0, text.data(), text.size(), nullptr);
    const std::string words = narrow(text.data());
    return words.substr(0, words.find_last_not_of(". ") + 1) + " (error " + std::to_string(error) + ")";
  }

  std::error_condition default_error_condition(int error) const noexcept override {
    switch (error) {
      case ERROR_FILE_NOT_FOUND:
      case ERROR_PATH_NOT_FOUND: return std::errc::no_such_file_or_directory;
      case ERROR_FILE_EXISTS:
      case ERROR_ALREADY_EXISTS: return std::errc::file_exists;
      case ERROR_ACCESS_DENIED: return std::errc::permission_denied;
      case ERROR_WRITE_PROTECT: return std::errc::read_only_file_system;
      case ERROR_NOT_SAME_DEVICE: return std::errc::cross_device_link;
      case ERROR_LOCK_VIOLATION: return std::errc::operation_would_block;
      case ERROR_DISK_FULL:
      case ERROR_HANDLE_DISK_FULL: return std::errc::no_space_on_device;
      case ERROR_NO_DATA:
      case ERROR_BROKEN_PIPE: return std::errc::broken_pipe;
      default: return {error, *this};
    }
  }
};

}  // namespace

Status status_from(DWORD error) {
  // Never destroyed, since a thread may still be failing while the process exits.
  [[clang::no_destroy]] static const WindowsErrors category;
  return {static_cast<int>(error), category};
}

}  // namespace pixwarp::platform
