// Tests that change, or might wreck, a whole process.
#pragma once

#include <sys/resource.h>

#include <functional>
#include <string>

namespace testing {

// Runs it in a forked child. Gives what it returns or throws, or else how the child died; a hang is SIGALRM.
std::string in_child(const std::function<std::string()>& run);

// "", or the last error.
std::string failure_of(int status);

// To a writer, the same as a full disk.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) {
    getrlimit(RLIMIT_FSIZE, &previous_);
    const rlimit limit{bytes, previous_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FileSizeLimit() { setrlimit(RLIMIT_FSIZE, &previous_); }

 private:
  rlimit previous_{};
};

// These are for a child, and throw if the system refuses.
void become_another_user();
void take_own_mounts();
void fail_system_call(long number, int error);

}  // namespace testing
