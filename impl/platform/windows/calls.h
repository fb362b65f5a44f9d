// What the Windows wrappers share.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <bit>
#include <optional>

#include "platform/file.h"

namespace pixwarp::platform {

// It equals the `std::errc` of the same meaning, and its message is UTF-8.
Status status_from(DWORD error);

// For calls that give false and set the thread's last error.
inline Status status_of(BOOL succeeded) { return succeeded ? Status() : status_from(GetLastError()); }

inline HANDLE handle_of(const OpenFile& file) { return std::bit_cast<HANDLE>(file.handle()); }

// An absolute path in UTF-16, in the form that has no limit on its length.
using WidePath = std::wstring;

// Fails if the path is not UTF-8.
Status widen(const std::string& path, WidePath& wide);
std::string narrow(std::wstring_view wide);

// NUL, CON, a named pipe and the like. To open one just to look at it could use it up.
bool names_device(const WidePath& path);

// 0, 1 or 2 for /dev/stdin, /dev/stdout or /dev/stderr, which have no names of their own here.
std::optional<int> standard_descriptor(const std::string& path);

constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

struct Opening {
  DWORD rights = 0;
  DWORD sharing = share_all;
  DWORD disposition = OPEN_EXISTING;
  DWORD flags = 0;
  SECURITY_ATTRIBUTES* security = nullptr;
};

inline DWORD rights_for(Access access) {
  if (access == Access::update) return GENERIC_READ | GENERIC_WRITE;
  return access == Access::read ? GENERIC_READ : GENERIC_WRITE | FILE_READ_ATTRIBUTES;
}

Status open_wide(const WidePath& path, const Opening& opening, OpenFile& file);
Status examine_wide(const WidePath& path, DWORD flags, FileFacts& facts);

}  // namespace pixwarp::platform
