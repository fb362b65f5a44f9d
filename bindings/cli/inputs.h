// From the command line's names to the files that are to be read.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cli {

struct Input {
  std::string name;            // as given, or under a folder as given
  std::filesystem::path kept;  // the part of it that an output folder keeps
  std::string error = {};      // why a folder could not be searched
  bool is_from_folder = false;
};

// What lies in a folder, and is not read.
struct Ignored {
  std::string name;
  std::string kind;  // such as ".gif"
};

inline constexpr auto passed_over_pdf = ".pdf without --include pdf";

struct Inputs {
  std::vector<Input> found;
  std::vector<Ignored> ignored;
};

// With folders searched, in order of name. Hidden files, and those in `our_own`, are left out of both lists.
Inputs find_inputs(const std::vector<std::string>& names, const std::vector<std::string>& our_own = {});

// Such as "3 other files ignored (2 .txt, 1 .gif; see --list-ignored)", or "". If `lists`, it first names
// each.
std::string account_for(const std::vector<Ignored>& ignored, bool lists);

}  // namespace cli
