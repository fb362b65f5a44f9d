#include "inputs.h"

#include <algorithm>
#include <map>

#include "console.h"
#include "paths.h"
#include "system.h"
#include "text.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

void search(const fs::path& folder, const fs::path& kept, const std::vector<std::string>& our_own,
            Inputs& inputs) {
  std::error_code failure;
  std::map<fs::path, fs::directory_entry> entries;
  for (fs::directory_iterator next(reachable(folder), failure); !failure && next != end(next);
       next.increment(failure)) {
    const fs::path name = next->path().filename();
    if (!name.string().starts_with('.')) entries.emplace(name, *next);
  }
  if (failure)
    inputs.found.push_back({folder.string(), kept, "cannot search the folder: " + failure.message()});
  for (const auto& [name, entry] : entries) {
    const fs::path path = folder / name;
    const bool is_subfolder = entry.is_directory(failure);
    const bool is_special = entry.is_other(failure);  // a pipe would wait for ever
    const auto is_this = [&](const std::string& other) {
      return fs::equivalent(reachable(path), reachable(other), failure);
    };
    if (!is_subfolder && !is_special && is_our_format(format_by_ending(name))) {
      inputs.found.push_back({path.string(), kept / name, "", true});
    } else if (std::ranges::any_of(our_own, is_this)) {
      continue;
    } else if (is_subfolder && !entry.is_symlink(failure)) {  // links to folders could form a loop
      search(path, kept / name, our_own, inputs);
    } else {
      const std::string ending =
          name.has_extension() ? lower_case(name.extension().string()) : "with no ending";
      inputs.ignored.push_back({path.string(), is_subfolder ? "linked to a folder"
                                               : is_special ? "special"
                                                            : ending});
    }
  }
}

}  // namespace

Inputs find_inputs(const std::vector<std::string>& names, const std::vector<std::string>& our_own) {
  Inputs inputs;
  for (const std::string& name : names)
    is_folder(name) ? search(name, {}, our_own, inputs)
                    : inputs.found.push_back({name, fs::path(name).filename()});
  return inputs;
}

std::string account_for(const std::vector<Ignored>& ignored, bool lists) {
  constexpr size_t most_kinds = 12;
  if (ignored.empty()) return "";
  std::map<std::string, size_t> counts;
  for (const auto& [name, kind] : ignored) {
    if (lists) complain("ignored '" + name + "'");
    ++counts[kind];
  }
  std::vector<std::pair<std::string, size_t>> commonest(counts.begin(), counts.end());
  std::ranges::stable_sort(commonest, [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<std::string> parts;
  size_t rest = ignored.size();
  for (size_t i = 0; i < std::min(commonest.size(), most_kinds); rest -= commonest[i++].second)
    parts.push_back(std::to_string(commonest[i].second) + " " + printable(commonest[i].first));
  if (rest > 0) parts.push_back(std::to_string(rest) + " more");
  return counted(ignored.size(), "other file") + " ignored (" + joined(parts, ", ") +
         (lists ? ")" : "; see --list-ignored)");
}

}  // namespace cli
