#include "platform/memory.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <climits>

#include "platform/posix/control_groups.h"

namespace pixwarp::platform {
namespace {

int64_t process_limit(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 ? static_cast<int64_t>(std::min<rlim_t>(limit.rlim_cur, INT64_MAX))
                                          : INT64_MAX;
}

}  // namespace

int64_t usable_memory() noexcept {
  static const int64_t physical = int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  return std::min({physical > 0 ? physical : INT64_MAX, memory_quota(), process_limit(RLIMIT_AS),
                   process_limit(RLIMIT_DATA)});
}

int threads_within_address_limit() noexcept {
  constexpr int64_t reserved_per_thread = 72 << 20;  // a stack, and an arena of glibc's malloc
  constexpr int share_for_threads = 4;
  return static_cast<int>(
      std::min<int64_t>(process_limit(RLIMIT_AS) / share_for_threads / reserved_per_thread, INT_MAX - 1));
}

}  // namespace pixwarp::platform
