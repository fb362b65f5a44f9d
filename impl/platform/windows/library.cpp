#include "platform/library.h"

#include "platform/windows/calls.h"

namespace pixwarp::platform {

// Beside the program or in the system's folder, and never in the current one, where an upload may lie.
void* load_library(const std::string& name, int abi) {
  for (const std::string& file : {"lib" + name + "-" + std::to_string(abi) + ".dll", name + ".dll"}) {
    if (HMODULE library = LoadLibraryExA(file.c_str(), nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS))
      return library;
  }
  return nullptr;
}

void* find_function(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

}  // namespace pixwarp::platform
