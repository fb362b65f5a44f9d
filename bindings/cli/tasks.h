// From the files that are to be read, to those that are to be written.
#pragma once

#include "inputs.h"
#include "library.h"
#include "request.h"

namespace cli {

struct Task {
  Input input;
  std::string output;
  l_int32 format;
  bool is_in_place = false;
  bool replaces_input = false;  // also by --overwrite
  std::string warning = {};     // about its name
};

struct Plan {
  std::vector<Task> tasks;
  std::vector<Ignored> ignored;
};

// Throws UsageError if anything would be written twice, or over an input.
Plan plan_tasks(const Request& request);

}  // namespace cli
