// What the command does differently on each operating system.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cli {

// Before anything is printed.
void prepare_process();

// Each page needs much the same blocks as the last. Given back to the system, they would be faulted in again.
void keep_freed_memory();

// Windows' shells leave wildcards to the program. A pattern that matches nothing stands for itself.
std::vector<std::string> expanded(const std::string& pattern);

// The same for names that differ only in ways that the system ignores.
std::filesystem::path folded(const std::filesystem::path& name);

}  // namespace cli
