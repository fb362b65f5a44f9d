#include "report_file.h"

#include <map>
#include <set>

#include "paths.h"
#include "text.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

// A rerun may spell the names otherwise. Escapes are left in, since both sides have the same.
class Spellings {
 public:
  const fs::path& identity(std::string_view escaped) {
    const auto [place, is_new] = known_.try_emplace(std::string(escaped));
    if (is_new) place->second = identity_of(escaped);
    return place->second;
  }

  const fs::path& identity_of_name(const std::string& name) {
    const std::string quoted = json_text(name);
    return identity(quoted.substr(1, quoted.size() - 2));
  }

 private:
  std::map<std::string, fs::path> known_;
};

}  // namespace

ReportFile::ReportFile(std::string name, const std::vector<Task>& skipped) : name_(std::move(name)) {
  if (!is_wanted() || name_ == standard) return;
  create_folders(fs::path(name_).parent_path());
  const std::string kept =
      !skipped.empty() && is_file(name_) && !is_descriptor(name_) ? lines_about(skipped) : "";
  if (!kept.empty()) replace_with(kept);
  file_ = open_file(name_, kept.empty() ? "wb" : "ab");
  if (!file_) fail();
}

std::string ReportFile::lines_about(const std::vector<Task>& skipped) {
  Spellings spellings;
  std::map<fs::path, std::set<fs::path>> outputs;
  for (const Task& task : skipped) {
    std::set<fs::path>& own = outputs[spellings.identity_of_name(task.input.name)];
    own.insert(spellings.identity_of_name(task.output));
  }
  std::string kept;
  std::set<fs::path> failed;
  for (const std::string& line : lines_of(name_)) {
    const auto input = json_text_in(line, "input");
    const auto output = json_text_in(line, "output");
    auto task = input ? outputs.find(spellings.identity(*input)) : outputs.end();
    // A spread that was split in place is gone, and its parts are what is skipped.
    if (task == outputs.end() && output && input && !is_file(*input))
      task = outputs.find(spellings.identity(*output));
    const auto is_own = [&](std::string_view name) {
      return task->second.contains(spellings.identity(name));
    };
    if (task == outputs.end() ||
        (output && !is_own(*output) && !is_own(without_number(std::string(*output)))))
      continue;
    kept += line;
    if (json_text_in(line, "result") == "failed") failed.insert(task->first);
  }
  earlier_failures_ = failed.size();
  return kept;
}

// By way of a draft where the folder takes one, so that neither a crash nor a full disk loses the lines.
void ReportFile::replace_with(const std::string& lines) const {
  const fs::path target = fs::canonical(reachable(name_));
  if (fs::file_size(target) == lines.size()) return;
  const fs::path draft = target.parent_path() / (".pixwarp-" + unique_word() + ".tmp");
  File file = open_file(draft, "wb");
  const bool has_draft = file != nullptr;
  if (!has_draft && errno != ENOSPC) file = open_file(target, "wb");
  if (!file || std::fputs(lines.c_str(), file.get()) < 0 || !put_on_disk(file.get())) {
    const int cause = errno;
    file.reset();
    if (has_draft) fs::remove(reachable(draft));
    errno = cause;
    fail();
  }
  file.reset();
  if (!has_draft) return;
  std::error_code ignored;  // some file systems have no permissions
  fs::permissions(reachable(draft), fs::status(target).permissions(), ignored);
  fs::rename(reachable(draft), target);
}

void ReportFile::add(const std::string& lines) {
  const std::lock_guard lock(mutex_);
  if (is_wanted() && (std::fputs(lines.c_str(), file_.get()) < 0 || std::fflush(file_.get()) != 0)) fail();
}

void ReportFile::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw std::runtime_error("cannot write the report '" + name_ + "': " + cause);
}

}  // namespace cli
