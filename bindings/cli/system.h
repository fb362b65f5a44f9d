// What the command does differently on each operating system.
#pragma once

#include <filesystem>

namespace cli {

// Before anything is printed.
void prepare_process();

// Each page needs much the same blocks as the last. Given back to the system, they would be faulted in again.
void keep_freed_memory();

// The same for names that differ only in ways that the system ignores.
std::filesystem::path folded(const std::filesystem::path& name);

}  // namespace cli
