#include "tasks.h"

#include <algorithm>
#include <map>
#include <set>

#include "jobs.h"
#include "system.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

// "tiff", "png", "jpeg" or "".
std::string format_of(const fs::path& name) {
  std::string ending = name.extension().string();
  std::transform(ending.begin(), ending.end(), ending.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  if (ending == ".tif" || ending == ".tiff") return "tiff";
  if (ending == ".jpg" || ending == ".jpeg") return "jpeg";
  return ending == ".png" ? "png" : "";
}

bool is_folder(const std::string& name) {
  std::error_code ignored;
  return name != standard && fs::is_directory(name, ignored);
}

// The same for every name of one file, whether or not it exists yet.
fs::path identity_of(const fs::path& name) {
  std::error_code failure;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(name, failure), failure);
  return folded(failure ? name : resolved);
}

void search(const fs::path& folder, const fs::path& kept, const std::vector<std::string>& passed_over,
            std::vector<Input>& found) {
  std::error_code failure;
  std::set<fs::directory_entry> entries;
  for (fs::directory_iterator next(folder, failure); !failure && next != end(next); next.increment(failure))
    entries.insert(*next);
  if (failure) found.push_back({folder.string(), kept, "cannot search the folder: " + failure.message()});
  for (const fs::directory_entry& entry : entries) {
    const fs::path name = entry.path().filename();
    const auto is_this = [&](const std::string& other) { return fs::equivalent(entry, other, failure); };
    if (name.string().starts_with('.')) continue;
    if (entry.is_directory(failure)) {
      // Links to folders could form a loop.
      if (!entry.is_symlink(failure) && std::none_of(passed_over.begin(), passed_over.end(), is_this))
        search(entry, kept / name, passed_over, found);
    } else if (!format_of(name).empty() && !entry.is_other(failure)) {  // a pipe would wait for ever
      found.push_back({entry.path().string(), kept / name});
    }
  }
}

std::string asked_container(const Request& request) {
  return request.compression.empty() ? request.format : "tiff";
}

bool writes_to_folder(const Request& request) {
  const bool has_many = request.inputs.size() > 1 || is_folder(request.inputs[0]);
  if (is_folder(request.output) || !fs::path(request.output).has_filename()) return true;
  std::error_code ignored;
  if (has_many && (request.output == standard || !format_of(request.output).empty() ||
                   fs::exists(request.output, ignored)))
    throw UsageError("several inputs need a folder for their output, not '" + request.output + "'");
  return has_many;
}

Task task_for(const Input& input, const Request& request, bool to_folder) {
  const std::string container = asked_container(request);
  const l_int32 format = asked_format(request).value_or(
      request.in_place || to_folder ? PIXWARP_FORMAT_ORIGINAL : PIXWARP_FORMAT_BY_NAME);
  if (input.name == standard && (request.in_place || to_folder))
    throw UsageError("standard input has no name to keep; give -o a file, or -");
  fs::path output = request.in_place ? fs::path(input.name)
                    : to_folder      ? request.output / input.kept
                                     : fs::path(request.output);
  if (!container.empty() && format_of(output) != container && input.error.empty()) {
    if (to_folder) {
      output.replace_extension(container == "tiff" ? ".tif" : container == "jpeg" ? ".jpg" : ".png");
    } else if (!format_of(output).empty()) {
      throw UsageError("'" + output.string() + "' is no name for " + container);
    }
  }
  return {input, output.string(), format, request.in_place};
}

// A file that is named twice is done once.
void check_collisions(std::vector<Task>& tasks, const Request& request) {
  std::map<fs::path, std::string> inputs;
  std::map<fs::path, std::pair<fs::path, std::string>> sources;
  for (const Task& task : tasks) inputs.emplace(identity_of(task.input.name), task.input.name);
  std::erase_if(tasks, [&](const Task& task) {
    if (task.output == standard || !task.input.error.empty()) return false;
    const fs::path input = identity_of(task.input.name);
    const fs::path output = identity_of(task.output);
    const auto [other, is_first] = sources.try_emplace(output, input, task.input.name);
    if (other->second.first != input)
      throw UsageError("'" + other->second.second + "' and '" + task.input.name +
                       "' would both be written to '" + task.output + "'");
    if (!request.in_place && inputs.contains(output) && !(request.overwrite && output == input))
      throw UsageError("the output '" + task.output + "' is an input; use --in-place to replace it");
    return !is_first;
  });
  if (request.report.empty() || request.report == standard) return;
  if (const fs::path report = identity_of(request.report);
      inputs.contains(report) || sources.contains(report) || !format_of(report).empty())
    throw UsageError("the report would be written over the image '" + request.report + "'");
}

void check_proof_names(const std::vector<Task>& tasks) {
  std::map<fs::path, std::string> inputs;
  for (const Task& task : tasks) {
    const auto [other, is_first] = inputs.emplace(folded(task.input.kept), task.input.name);
    if (!is_first && task.input.error.empty())
      throw UsageError("'" + other->second + "' and '" + task.input.name +
                       "' would have proofs of the same name");
  }
}

}  // namespace

std::vector<Input> find_inputs(const std::vector<std::string>& names,
                               const std::vector<std::string>& passed_over) {
  std::vector<Input> found;
  for (const std::string& name : names)
    is_folder(name) ? search(name, {}, passed_over, found)
                    : found.push_back({name, fs::path(name).filename()});
  return found;
}

std::vector<Task> plan_tasks(const Request& request) {
  if (request.output.empty() && !request.in_place) throw UsageError("give -o OUTPUT, or --in-place");
  if (request.output == standard && request.report == standard)
    throw UsageError("the output and the report can't both go to standard output");
  const bool to_folder = !request.in_place && writes_to_folder(request);
  std::vector<Task> tasks;
  for (const Input& input : find_inputs(request.inputs, {request.output, request.proof}))
    tasks.push_back(task_for(input, request, to_folder));
  check_collisions(tasks, request);
  if (!request.proof.empty()) check_proof_names(tasks);
  return tasks;
}

}  // namespace cli
