#include <array>

#include "platform/folder.h"
#include "platform/windows/calls.h"

namespace pixwarp::platform {
namespace {

constexpr std::wstring_view verbatim = LR"(\\?\)";
constexpr std::wstring_view device = LR"(\\.\)";

// For calls that give a text's length, or the room that it needs if they have too little. Empty on failure.
template <class Get>
std::wstring wide_text(const Get& get) {
  std::wstring text(MAX_PATH, L'\0');
  for (;;) {
    const DWORD length = get(text.data(), static_cast<DWORD>(text.size()));
    const bool fitted = length < text.size();
    text.resize(fitted ? length : length + 1);
    if (fitted) return text;
  }
}

WidePath without_length_limit(const std::wstring& full) {
  if (full.starts_with(verbatim)) return full;
  if (full.starts_with(device)) {
    const bool is_on_drive = full.size() > device.size() + 2 && full[device.size() + 1] == L':';
    return is_on_drive ? WidePath(verbatim).append(full, device.size()) : full;
  }
  if (full.starts_with(LR"(\\)")) return WidePath(verbatim).append(L"UNC").append(full, 1);
  return WidePath(verbatim).append(full);
}

// A link that leads nowhere stands for itself.
WidePath end_of_links(const WidePath& path) {
  if (names_device(path)) return path;
  const DWORD attributes = GetFileAttributesW(path.c_str());
  OpenFile file;
  if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0 ||
      open_wide(path, {.flags = FILE_FLAG_BACKUP_SEMANTICS}, file))
    return path;
  const WidePath end = wide_text(
      [&](wchar_t* into, DWORD room) { return GetFinalPathNameByHandleW(handle_of(file), into, room, 0); });
  return end.empty() ? path : end;
}

}  // namespace

Status widen(const std::string& path, WidePath& wide) {
  std::wstring given(path.size(), L'\0');
  const int size = static_cast<int>(path.size());
  given.resize(MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.data(), size, given.data(), size));
  if (given.empty()) return status_from(path.empty() ? ERROR_PATH_NOT_FOUND : ERROR_NO_UNICODE_TRANSLATION);
  if (given.starts_with(verbatim)) {
    wide = given;
    return {};
  }
  const std::wstring full = wide_text(
      [&](wchar_t* into, DWORD room) { return GetFullPathNameW(given.c_str(), room, into, nullptr); });
  if (full.empty()) return status_from(ERROR_PATH_NOT_FOUND);
  wide = without_length_limit(full);
  return {};
}

std::string narrow(std::wstring_view wide) {
  std::string text(wide.size() * 3, '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                  static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

bool names_device(const WidePath& path) { return path.starts_with(device); }

std::optional<int> standard_descriptor(const std::string& path) {
  constexpr std::array names = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
  for (int descriptor = 0; descriptor < std::ssize(names); ++descriptor) {
    if (path == names[descriptor]) return descriptor;
  }
  return std::nullopt;
}

Location locate(std::string path) {
  if (const auto descriptor = standard_descriptor(path)) return {"", std::move(path), true, descriptor};
  WidePath wide;
  if (widen(path, wide)) return {std::move(path), "", false, {}};  // opening it will give the cause
  const std::string end = narrow(end_of_links(wide));
  const size_t start = end.rfind('\\') + 1;
  return {end.substr(0, start), end.substr(start), false, {}};
}

}  // namespace pixwarp::platform
