// Shared libraries that are looked for while the program runs.
#pragma once

#include <string>

namespace pixwarp::platform {

// By its name without a prefix or an ending, and its ABI's number, in the system's usual places. Null if it
// is not there. It stays loaded.
void* load_library(const std::string& name, int abi);

// Null if it has none of that name.
void* find_function(void* library, const char* name);

}  // namespace pixwarp::platform
