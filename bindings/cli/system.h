// What the command does differently on each operating system.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace cli {

// Before anything is printed.
void prepare_process();

// Each page needs much the same blocks as the last. Given back to the system, they would be faulted in again.
// Threads that must share a small budget also share those blocks.
void keep_freed_memory(int64_t budget_per_thread);

// A hint for the memory that is kept so. Measuring a page takes many blocks that are too small to ask for
// this themselves, and faulting them in costs a run of one page a tenth of its time.
void put_heap_on_huge_pages();

// Windows' shells leave wildcards to the program. A pattern that matches nothing stands for itself.
std::vector<std::string> expanded(const std::string& pattern);

// The same for names that differ only in ways that the system ignores.
std::filesystem::path folded(const std::filesystem::path& name);

// The name to give the standard library. Windows needs a special one past 260 characters.
std::filesystem::path reachable(const std::filesystem::path& name);

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

// Null if it fails, with errno set.
File open_file(const std::filesystem::path& name, const char* mode);

// Waits until what was written is on disk. False if it fails.
bool put_on_disk(std::FILE* file);

}  // namespace cli
