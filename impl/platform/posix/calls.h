// What the POSIX wrappers share.
#pragma once

#include <fcntl.h>

#include <cerrno>

#include "platform/file.h"

namespace pixwarp::platform {

// For calls that give a negative number and set errno.
inline Status status_of(int64_t result) {
  return result < 0 ? Status(errno, std::generic_category()) : Status();
}

// Repeats a call that one of the host's signals interrupts.
template <class Call>
auto uninterrupted(const Call& call) {
  for (;;) {
    const auto result = call();
    if (result >= 0 || errno != EINTR) return result;
  }
}

inline int descriptor_of(const OpenFile& file) { return static_cast<int>(file.handle()); }

inline int flags_for(Access access) {
  if (access == Access::update) return O_RDWR;
  return access == Access::read ? O_RDONLY : O_WRONLY;
}

Status open_in(int folder, const std::string& path, int flags, mode_t mode, OpenFile& file);
Status examine_in(int folder, const std::string& path, int flags, FileFacts& facts);

}  // namespace pixwarp::platform
