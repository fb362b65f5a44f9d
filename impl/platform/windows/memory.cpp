#include "platform/memory.h"

#include <algorithm>
#include <climits>

#include "platform/windows/calls.h"

namespace pixwarp::platform {

// A container is a job object.
int64_t usable_memory() noexcept {
  MEMORYSTATUSEX machine{};
  machine.dwLength = sizeof machine;
  uint64_t least = GlobalMemoryStatusEx(&machine) != 0 ? machine.ullTotalPhys : INT64_MAX;
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
  if (QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job, nullptr) != 0) {
    const DWORD limits = job.BasicLimitInformation.LimitFlags;
    if ((limits & JOB_OBJECT_LIMIT_JOB_MEMORY) != 0) least = std::min<uint64_t>(least, job.JobMemoryLimit);
    if ((limits & JOB_OBJECT_LIMIT_PROCESS_MEMORY) != 0)
      least = std::min<uint64_t>(least, job.ProcessMemoryLimit);
  }
  return static_cast<int64_t>(least);
}

int threads_within_address_limit() noexcept { return INT_MAX - 1; }

}  // namespace pixwarp::platform
