#include "system.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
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

std::vector<std::string> expanded(const std::string& pattern) {
  std::vector<std::string> names;
#ifdef _WIN32
  std::filesystem::path path = pattern;
  WIN32_FIND_DATAW match{};
  const bool has_wildcards = path.filename().native().find_first_of(L"*?") != std::wstring::npos;
  HANDLE search = has_wildcards ? FindFirstFileW(path.c_str(), &match) : INVALID_HANDLE_VALUE;
  if (search != INVALID_HANDLE_VALUE) {
    do {
      if (match.cFileName[0] != L'.') names.push_back(path.replace_filename(match.cFileName).string());
    } while (FindNextFileW(search, &match));
    FindClose(search);
  }
#endif
  std::sort(names.begin(), names.end());
  return names.empty() ? std::vector{pattern} : names;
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
