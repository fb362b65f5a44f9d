#include "system.h"

#include <cstdio>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>

// Windows' shells leave wildcards to the program. This has the C library expand them.
extern "C" {
int _dowildcard = -1;
}
#endif

namespace cli {

void prepare_process() {
#ifdef _WIN32
  _setmode(_fileno(stdout), _O_BINARY);  // a report has the same bytes everywhere
  // The console outlives us.
  static const UINT code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8)) std::atexit([] { SetConsoleOutputCP(code_page); });
#endif
}

void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);  // the most that it takes
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

std::filesystem::path folded(const std::filesystem::path& name) {
  std::filesystem::path::string_type text = name.native();
#ifdef _WIN32
  const int size = static_cast<int>(text.size());
  LCMapStringEx(LOCALE_NAME_INVARIANT, LCMAP_UPPERCASE, name.c_str(), size, text.data(), size, nullptr,
                nullptr, 0);
#endif
  return text;
}

}  // namespace cli
