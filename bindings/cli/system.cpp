#include "system.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

#include "text.h"

namespace cli {

void prepare_process() {
#ifdef _WIN32
  _setmode(_fileno(stdout), _O_BINARY);  // a report has the same bytes everywhere
  // The console outlives us.
  static const UINT code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8)) std::atexit([] { SetConsoleOutputCP(code_page); });
#endif
}

void keep_freed_memory([[maybe_unused]] int64_t budget_per_thread) {
#ifdef __GLIBC__
  constexpr int kept_per_arena = 256 << 20;
  if (budget_per_thread < kept_per_arena) mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);  // the most that it takes
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(std::min<int64_t>(kept_per_arena, budget_per_thread)));
#endif
}

void put_heap_on_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr size_t huge_page = size_t{2} << 20;
  constexpr size_t size = 12 * huge_page;
  void* block = std::aligned_alloc(huge_page, size);
  if (block != nullptr) madvise(block, size, MADV_HUGEPAGE);
  std::free(block);
#endif
}

std::vector<std::string> expanded(const std::string& pattern) {
  std::vector<std::string> names;
#ifdef _WIN32
  namespace fs = std::filesystem;
  fs::path path = pattern;
  const std::string wanted = folded(path.filename()).string();
  std::error_code failure;
  // The system's own search would also match each file's short name, so that *.tif took a.tiff_original.
  if (wanted.find_first_of("*?") != std::string::npos) {
    for (fs::directory_iterator next(reachable(path.parent_path() / "."), failure);
         !failure && next != end(next); next.increment(failure)) {
      const fs::path name = next->path().filename();
      if (name.native()[0] != L'.' && matches(folded(name).string(), wanted == "*.*" ? "*" : wanted))
        names.push_back(path.replace_filename(name).string());
    }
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

std::filesystem::path reachable(const std::filesystem::path& name) {
#ifdef _WIN32
  constexpr size_t longest_plain = MAX_PATH - 20;  // a folder must leave room for a name
  std::wstring full(GetFullPathNameW(name.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(GetFullPathNameW(name.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  if (full.size() > longest_plain && !full.starts_with(LR"(\\?\)") && !full.starts_with(LR"(\\.\)"))
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
#endif
  return name;
}

File open_file(const std::filesystem::path& name, const char* mode) {
#ifdef _WIN32
  return {_wfopen(reachable(name).c_str(), std::filesystem::path(mode).c_str()), std::fclose};
#else
  return {std::fopen(name.c_str(), mode), std::fclose};
#endif
}

bool put_on_disk(std::FILE* file) {
#ifdef _WIN32
  return std::fflush(file) == 0 && _commit(_fileno(file)) == 0;
#else
  return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);  // some file systems can't
#endif
}

}  // namespace cli
