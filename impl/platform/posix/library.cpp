#include "platform/library.h"

#include <dlfcn.h>

namespace pixwarp::platform {

void* load_library(const std::string& name, int abi) {
  return dlopen(("lib" + name + ".so." + std::to_string(abi)).c_str(), RTLD_NOW | RTLD_LOCAL);
}

void* find_function(void* library, const char* name) { return dlsym(library, name); }

}  // namespace pixwarp::platform
