// From the command line's names to the files that are to be read and written.
#pragma once

#include <filesystem>

#include "library.h"
#include "request.h"

namespace cli {

struct Input {
  std::string name;            // as given, or under a folder as given
  std::filesystem::path kept;  // the part of it that an output folder keeps
  std::string error = {};      // why a folder could not be searched
};

struct Task {
  Input input;
  std::string output;
  l_int32 format;
  bool is_in_place = false;
};

// With folders searched, in order of name. Hidden files, and the folders in `passed_over`, are left out.
std::vector<Input> find_inputs(const std::vector<std::string>& names,
                               const std::vector<std::string>& passed_over = {});

// Throws UsageError if anything would be written twice, or over an input.
std::vector<Task> plan_tasks(const Request& request);

}  // namespace cli
