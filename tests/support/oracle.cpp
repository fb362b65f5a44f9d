#include "support/oracle.h"

#include <dlfcn.h>

#include <stdexcept>

#include "pixwarp/pixwarp.h"

namespace testing {
namespace {

void* load_leptonica() {
  // Sanitizers refuse deep binding. Their builds link the core statically and export nothing, so need none.
  const bool sanitized = dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace") != nullptr;
  for (const char* name : {"liblept.so.5", "libleptonica.so.6"}) {
    void* library = dlopen(name, RTLD_NOW | RTLD_LOCAL | (sanitized ? 0 : RTLD_DEEPBIND));
    if (library == nullptr) continue;
    reinterpret_cast<decltype(&setMsgSeverity)>(dlsym(library, "setMsgSeverity"))(L_SEVERITY_NONE);
    reinterpret_cast<decltype(&leptSetStderrHandler)>(dlsym(library, "leptSetStderrHandler"))(
        [](const char*) {});
    return library;
  }
  throw std::runtime_error("Leptonica is not installed; run scripts/setup");
}

}  // namespace

void* leptonica_symbol(const char* name) {
  static void* const library = load_leptonica();
  void* symbol = dlsym(library, name);
  if (symbol == nullptr) throw std::runtime_error(std::string("Leptonica lacks ") + name);
  return symbol;
}

}  // namespace testing
