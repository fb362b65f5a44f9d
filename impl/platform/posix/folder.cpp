#include "platform/folder.h"

#include <unistd.h>

#include <array>
#include <charconv>
#include <climits>
#include <cstdio>

#include "platform/posix/calls.h"
#include "platform/threads.h"

#ifdef __linux__
#include <sys/syscall.h>
#endif

namespace pixwarp::platform {
namespace {

constexpr int most_links = 40;  // as many as Linux follows

// To name a folder needs no right to list it.
#if defined(O_PATH)
constexpr int only_to_name = O_PATH;
#elif defined(O_SEARCH)
constexpr int only_to_name = O_SEARCH;
#else
constexpr int only_to_name = O_RDONLY;
#endif

Location split(const std::string& path) {
  const size_t start = path.rfind('/') + 1;
  Location place{path.substr(0, start), path.substr(start), false, {}};
  const std::string& folder = place.folder;
  const bool is_own = folder == "/dev/fd/" || folder == "/proc/self/fd/" ||
                      folder == "/proc/thread-self/fd/" ||
                      folder == "/proc/" + std::to_string(process_id()) + "/fd/";
  int number = 0;
  const char* end = path.data() + path.size();
  const auto parsed = std::from_chars(path.data() + start, end, number);
  place.is_descriptor = parsed.ec == std::errc() && parsed.ptr == end &&
                        (is_own || (folder.starts_with("/proc/") && folder.ends_with("/fd/")));
  if (place.is_descriptor && is_own) place.own_descriptor = number;
  return place;
}

}  // namespace

Location locate(std::string path) {
  std::array<char, PATH_MAX> target{};
  for (int links = 0;; ++links) {
    Location place = split(path);
    if (place.is_descriptor || links == most_links) return place;
    const ssize_t length = readlink(path.c_str(), target.data(), target.size());
    if (length <= 0) return place;
    path = (target[0] == '/' ? "" : place.folder) + std::string(target.data(), length);
  }
}

Status Folder::open(const std::string& path) {
  return open_in(AT_FDCWD, path.empty() ? "." : path, only_to_name | O_DIRECTORY, 0, folder_);
}

Status Folder::examine(const std::string& entry, FileFacts& facts) const {
  return examine_in(descriptor_of(folder_), entry, AT_SYMLINK_NOFOLLOW, facts);
}

Status Folder::open_file(const std::string& entry, Access access, OpenFile& file) const {
  return open_in(descriptor_of(folder_), entry, flags_for(access), 0, file);
}

Status Folder::create_file(const std::string& entry, Readers readers, OpenFile& file) const {
  return open_in(descriptor_of(folder_), entry, O_RDWR | O_CREAT | O_EXCL,
                 readers == Readers::owner ? 0600 : 0666, file);
}

Status Folder::rename(const std::string& from, const std::string& to) const {
  return status_of(renameat(descriptor_of(folder_), from.c_str(), descriptor_of(folder_), to.c_str()));
}

Status Folder::rename_unless_taken(const std::string& from, const std::string& to) const {
#ifdef SYS_renameat2
  constexpr unsigned no_replace = 1;  // old C libraries have neither the flag nor the function
  const int folder = descriptor_of(folder_);
  const Status status =
      status_of(syscall(SYS_renameat2, folder, from.c_str(), folder, to.c_str(), no_replace));
  if (!status || status == std::errc::file_exists) return status;
#endif
  // Some file systems can only do it in two steps.
  FileFacts ignored;
  return examine(to, ignored) ? rename(from, to) : make_error_code(std::errc::file_exists);
}

Status Folder::remove(const std::string& entry) const {
  return status_of(unlinkat(descriptor_of(folder_), entry.c_str(), 0));
}

}  // namespace pixwarp::platform
