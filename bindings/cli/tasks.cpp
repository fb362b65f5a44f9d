#include "tasks.h"

#include <algorithm>
#include <map>
#include <utility>

#include "jobs.h"
#include "paths.h"
#include "system.h"
#include "text.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

bool writes_to_folder(const Request& request) {
  const bool has_many = !request.merge && (request.inputs.size() > 1 || is_folder(request.inputs[0]));
  if (is_folder(request.output) || !fs::path(request.output).has_filename()) {
    if (request.merge) throw UsageError("--merge needs a file for its output, not a folder");
    return true;
  }
  std::error_code ignored;
  if (has_many && (request.output == standard || is_our_format(format_by_ending(request.output)) ||
                   fs::exists(reachable(request.output), ignored)))
    throw UsageError("several inputs need a folder for their output, not '" + request.output +
                     "'; or --merge");
  return has_many;
}

// Converting it to suit its name could lose pages or quality, so the name gives way.
void mend_misleading_name(Task& task, const std::string& named) {
  const std::string content = format_by_content(task.input.name);
  if (content.empty() || content == named) return;
  task.warning = "'" + task.input.name + "' is a " + content + " file, despite its name";
  if (task.is_in_place) return;
  task.output += ending_for(content);  // added, so that it collides with no a.png beside this a.jpg
  task.warning += "; it is written as '" + task.output + "'";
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
  const std::string named = format_by_ending(output);
  if (!container.empty() && named != container && input.error.empty()) {
    if (to_folder) {
      output.replace_extension(ending_for(container));
    } else if (!named.empty()) {
      throw UsageError("'" + output.string() + "' is no name for " + container);
    }
  }
  Task task{input, output.string(), format, request.in_place};
  if (format == PIXWARP_FORMAT_ORIGINAL && !named.empty()) mend_misleading_name(task, named);
  return task;
}

bool is_found_pdf(const Input& input) {
  return input.is_from_folder &&
         (format_by_ending(input.name) == "pdf" || format_by_content(input.name) == "pdf");
}

bool is_pdf_to_leave(const Task& task, const Request& request) {
  const bool is_replaced =
      request.in_place || (!request.merge && identity_of(task.output) == identity_of(task.input.name));
  return is_replaced && !request.replaces_found_pdfs() && is_found_pdf(task.input);
}

// Beside a.tif, a.pdf becomes a.pdf.png, so that a folder which converted before PDF was read still does.
void give_way_to_images(std::vector<Task>& tasks) {
  std::set<fs::path> taken;
  for (const Task& task : tasks) {
    if (format_by_ending(task.input.name) != "pdf")
      taken.insert({identity_of(task.input.name), identity_of(task.output)});
  }
  for (Task& task : tasks) {
    if (format_by_ending(task.input.name) != "pdf" || format_by_ending(task.output) == "pdf" ||
        !task.input.is_from_folder || !taken.contains(identity_of(task.output)))
      continue;
    fs::path output(task.output);
    task.output =
        output.replace_filename(task.input.kept.filename().concat(output.extension().string())).string();
  }
}

// A file that is named twice is done once.
void check_collisions(std::vector<Task>& tasks, const Request& request) {
  std::map<fs::path, std::string> inputs;
  std::map<fs::path, std::pair<fs::path, std::string>> sources;
  std::set<fs::path> merged;
  for (const Task& task : tasks) inputs.emplace(identity_of(task.input.name), task.input.name);
  const auto is_repeated = [&](Task& task) {
    if ((task.output == standard && !request.merge) || !task.input.error.empty()) return false;
    const fs::path input = identity_of(task.input.name);
    const fs::path output = identity_of(task.output);
    if (request.merge) {
      if (task.output != standard && input == output)
        throw UsageError("the output '" + task.output + "' is one of the inputs that would be merged");
      sources.try_emplace(output);
      return !merged.insert(input).second;
    }
    const auto [other, is_first] = sources.try_emplace(output, input, task.input.name);
    if (other->second.first != input)
      throw UsageError("'" + other->second.second + "' and '" + task.input.name +
                       "' would both be written to '" + task.output + "'");
    if (request.command == Command::thumbnail && inputs.contains(output))
      throw UsageError("the thumbnail '" + task.output + "' would replace an input");
    if (!request.in_place && inputs.contains(output) && !(request.overwrite && output == input))
      throw UsageError("the output '" + task.output + "' is an input; use --in-place to replace it");
    task.replaces_input = output == input;
    return !is_first;
  };
  for (Task& task : std::exchange(tasks, {})) {
    if (!is_repeated(task)) tasks.push_back(std::move(task));
  }
  if (request.report.empty() || request.report == standard) return;
  if (const fs::path report = identity_of(request.report);
      inputs.contains(report) || sources.contains(report) || is_our_format(format_by_ending(report)))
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

Document Task::open(bool salvages) const {
  if (!input.error.empty()) throw std::runtime_error(input.error);
  return opened != nullptr ? opened : open_document(input.name, salvages);
}

bool Task::may_be_numbered(const Request& request) const {
  return !request.merge && (request.splits() || request.has_every_thumbnail() ||
                            (request.command != Command::thumbnail && format_by_ending(input.name) == "pdf" &&
                             format_by_ending(output) != "pdf"));
}

Claims::Claims(const std::vector<Task>& to_do, const std::vector<Task>& done) {
  for (const Task& task : to_do) to_do_.insert({identity_of(task.input.name), identity_of(task.output)});
  for (const Task& task : done) done_.insert({identity_of(task.input.name), identity_of(task.output)});
}

bool Claims::is_to_do(const std::string& name) const { return to_do_.contains(identity_of(name)); }

bool Claims::holds(const std::string& name) const {
  return is_to_do(name) || done_.contains(identity_of(name));
}

Plan plan_tasks(const Request& request) {
  if (request.output.empty() && !request.in_place)
    throw UsageError(request.command == Command::thumbnail ? "give -o OUTPUT"
                                                           : "give -o OUTPUT, or --in-place");
  if (request.output == standard && request.report == standard)
    throw UsageError("the output and the report can't both go to standard output");
  const bool to_folder = !request.in_place && writes_to_folder(request);
  Inputs inputs = find_inputs(request.inputs, {request.output, request.proof, request.report});
  if (request.merge)
    std::ranges::stable_sort(
        inputs.found, [](const Input& a, const Input& b) { return is_naturally_before(a.name, b.name); });
  Plan plan{{}, std::move(inputs.ignored)};
  for (const Input& input : inputs.found) {
    Task task = task_for(input, request, to_folder);
    is_pdf_to_leave(task, request) ? plan.ignored.push_back({input.name, passed_over_pdf})
                                   : plan.tasks.push_back(std::move(task));
  }
  if (to_folder) give_way_to_images(plan.tasks);
  check_collisions(plan.tasks, request);
  if (!request.proof.empty()) check_proof_names(plan.tasks);
  return plan;
}

}  // namespace cli
