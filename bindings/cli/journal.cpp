#include "journal.h"

#include <algorithm>

#include "paths.h"
#include "system.h"
#include "text.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

// Of what moves the pixels, so that a rerun may have other threads, another report or another quality.
std::string digest_of(const Request& request) {
  const JobRequest& job = request.job;
  std::string text = job.form.empty() ? "" : identity_of(job.form).string();
  const std::vector<double> singles = {1.0 * static_cast<int>(request.command), job.degrees, 1.0 * job.width,
                                       1.0 * job.height, job.orient ? 1.0 : 0.0};
  for (const auto& numbers : {singles, job.factors, job.matrix, job.from, job.to, job.corners}) {
    for (const double number : numbers) text += json_number(number) + ",";
    text += ";";
  }
  if (request.command == Command::deskew || request.command == Command::dewarp)
    text += job.canvas + json_number(job.max_angle);  // these find more to do
  if (job.margin) text += ";" + json_number(job.margin->amount) + "," + json_number(job.margin->unit);
  const std::string later = joined(job.skip, ",") + (job.dpi > 0 ? json_number(job.dpi) : "") + job.paper +
                            job.pages + job.order + (job.split ? "s" : "") + (job.force ? "f" : "");
  for (const double number : job.ignored) text += "i" + json_number(number);
  if (job.max_difference > 0) text += "d" + json_number(job.max_difference);
  if (!later.empty()) text += ";" + later;
  uint64_t digest = 0xcbf29ce484222325;  // FNV-1a
  for (const unsigned char letter : text) digest = (digest ^ letter) * 0x100000001b3;
  return std::to_string(digest) + "-";
}

std::string stamp_of(const fs::path& file) {
  std::error_code ignored;  // the task will say that it is missing
  const auto time = fs::last_write_time(reachable(file), ignored).time_since_epoch();
  return std::to_string(fs::file_size(reachable(file), ignored)) + "/" +
         std::to_string(static_cast<int64_t>(time.count()));
}

// The end of a line, after its step and its stamp.
std::string entry_for(const fs::path& file) { return " " + json_text(file.filename().string()) + "\n"; }

}  // namespace

Journal::Journal(const Request& request) : job_(digest_of(request)), own_name_(job_ + unique_word()) {}

Journal::Folder& Journal::read(const fs::path& folder) {
  const auto [place, is_new] = folders_.try_emplace(folder);
  if (!is_new) return place->second;
  std::error_code failure;
  for (fs::directory_iterator next(reachable(folder), failure); !failure && next != end(next);
       next.increment(failure)) {
    if (!next->path().filename().string().starts_with(job_)) continue;
    std::set<std::string>& names = place->second.other_names[next->path()];
    for (const std::string& line : lines_of(next->path())) {
      const size_t space = std::min(line.find(' '), line.size());
      names.insert(line.substr(space));
      place->second.records[line.substr(space)].insert(line.substr(0, space));
    }
  }
  return place->second;
}

Journal::State Journal::look_up(const Task& task) {
  const fs::path file = identity_of(task.input.name);
  Folder& folder = read(file.parent_path() / journal_folder);
  const auto found = folder.records.find(entry_for(file));
  if (found == folder.records.end()) return State::to_do;
  for (auto& [journal, names] : folder.other_names) names.erase(found->first);
  const std::set<std::string>& records = found->second;
  const std::string stamp = stamp_of(file);
  if (records.contains(done + stamp)) return State::done;
  if (records.contains(begun + stamp)) return State::to_do;
  const bool was_done =
      std::ranges::any_of(records, [](const std::string& record) { return record.starts_with(done); });
  return was_done ? State::changed_since : State::done;
}

void Journal::note(const std::string& name, char step) {
  const fs::path file = identity_of(name);
  const fs::path folder = file.parent_path() / journal_folder;
  const std::string line = step + stamp_of(file) + entry_for(file);
  std::unique_lock lock(mutex_);
  folders_.try_emplace(folder);  // so that it is cleared
  File journal = open_file(folder / own_name_, "ab");
  // Another run that has just finished may remove the folder again.
  for (int tries = 0; !journal && errno == ENOENT && tries < 8; ++tries) {
    std::error_code failure;
    fs::create_directory(reachable(folder), failure);
    if (failure && failure != std::errc::file_exists) throw std::system_error(failure, folder.string());
    journal = open_file(folder / own_name_, "ab");
  }
  const bool is_written =
      journal && std::fputs(line.c_str(), journal.get()) >= 0 && std::fflush(journal.get()) == 0;
  lock.unlock();
  if (!is_written || (step == begun && !put_on_disk(journal.get())))
    throw std::system_error(errno, std::generic_category(), folder.string());
}

void Journal::clear() {
  std::error_code ignored;
  for (const auto& [folder, found] : folders_) {
    for (const auto& [journal, names] : found.other_names) {
      if (names.empty()) fs::remove(journal, ignored);
    }
    fs::remove(reachable(folder / own_name_), ignored);
    fs::remove(reachable(folder), ignored);  // if that leaves it empty
  }
}

}  // namespace cli
