// Linux's control groups, by which containers ration CPU time while showing every CPU.
#pragma once

namespace pixwarp::platform {

// The tightest quota of this process's group and its parents, in CPUs rounded up; INT_MAX if there is none.
int cpu_quota() noexcept;

}  // namespace pixwarp::platform
