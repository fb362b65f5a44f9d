// Paths, and the names in a folder.
#pragma once

#include <optional>

#include "platform/file.h"

namespace pixwarp::platform {

#ifdef _WIN32
inline constexpr auto separators = "/\\";
#else
inline constexpr auto separators = "/";
#endif

// Where a path's links end, even if nothing is there yet.
struct Location {
  std::string folder;
  std::string entry;
  bool is_descriptor = false;  // it stands for a file that some process has open, as /dev/stdout does
  std::optional<int> own_descriptor;
};

Location locate(std::string path);

enum class Readers { owner, usual };

// It stays the same folder when the process changes its current one.
class Folder {
 public:
  Status open(const std::string& path);

  // Of the entry itself, not of what it links to.
  Status examine(const std::string& entry, FileFacts& facts) const;

  Status open_file(const std::string& entry, Access access, OpenFile& file) const;

  // Gives `file_exists` if the name is taken.
  Status create_file(const std::string& entry, Readers readers, OpenFile& file) const;

  // Each is one step to other processes, but for replacing an open file on some of Windows' file systems.
  Status rename(const std::string& from, const std::string& to) const;
  Status rename_unless_taken(const std::string& from, const std::string& to) const;

  Status remove(const std::string& entry) const;

 private:
#ifdef _WIN32
  std::string path_;  // absolute
#else
  OpenFile folder_;
#endif
};

}  // namespace pixwarp::platform
