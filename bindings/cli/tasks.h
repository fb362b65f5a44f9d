// From the files that are to be read, to those that are to be written.
#pragma once

#include <set>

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
  Document opened = {};         // if it can be read only once, and must be twice

  Document open(bool salvages) const;

  // Whether its output may come as a-1.jpg, a-2.jpg and so on.
  bool may_be_numbered(const Request& request) const;
};

// The inputs and outputs of a run, which a page's parts must not take the place of.
class Claims {
 public:
  Claims(const std::vector<Task>& to_do, const std::vector<Task>& done);

  bool is_to_do(const std::string& name) const;
  bool holds(const std::string& name) const;

 private:
  std::set<std::filesystem::path> to_do_;
  std::set<std::filesystem::path> done_;
};

struct Plan {
  std::vector<Task> tasks;
  std::vector<Ignored> ignored;
};

// Throws UsageError if anything would be written twice, or over an input.
Plan plan_tasks(const Request& request);

}  // namespace cli
