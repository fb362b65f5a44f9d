// Writers that change one file take turns, by locking it.
#pragma once

#include <chrono>

#include "io/file.h"

namespace pixwarp::io {

// A writer's wait for its turn. Not for ever: the other may be one that this very thread has left open.
class Patience {
 public:
  explicit Patience(std::string name) : name_(std::move(name)) {}

  // Sleeps a moment, or fails if the time is up.
  void wait() const;

  // Waits for the lock. Gives the cause if the file system has none to give.
  platform::Status lock(platform::OpenFile& file) const;

 private:
  std::string name_;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + std::chrono::seconds(10);
};

// Whether the path still leads to the file. It must be open, or a new one could be given its serial number.
bool still_names(const std::string& path, const platform::OpenFile& file);

// A writer that replaces the file waits for no lock. Bytes added to the old one would be lost with it.
void require_still_named(const File& file, const platform::FileFacts& when_opened);

}  // namespace pixwarp::io
