// Which files a batch has already changed in place, so that a rerun doesn't turn them twice.
//
// Each folder gets a hidden one, which holds a journal for each unfinished run, named after its job. A file's
// size and time go in before it is replaced, and again after. So wherever a run is killed, the file tells
// which side of the replacement it is on.
#pragma once

#include <map>
#include <mutex>
#include <set>

#include "tasks.h"

namespace cli {

inline constexpr auto journal_folder = ".pixwarp-unfinished";

class Journal {
 public:
  enum class State { to_do, done, changed_since };

  explicit Journal(const Request& request);

  // For each task that replaces its input, before any is begun.
  State look_up(const Task& task);

  // From any thread. They throw if the journal can't be written.
  // A file that is begun before it exists counts as done once it does.
  void note_begun(const std::string& name) { note(name, begun); }
  void note_done(const std::string& name) { note(name, done); }

  // Once every task is done. Removes the journals that speak of no other files.
  void clear();

 private:
  static constexpr char begun = 'B';
  static constexpr char done = 'D';

  struct Folder {
    std::map<std::string, std::set<std::string>> records;                // by the file's name
    std::map<std::filesystem::path, std::set<std::string>> other_names;  // in each earlier journal
  };

  Folder& read(const std::filesystem::path& folder);
  void note(const std::string& name, char step);

  const std::string job_;
  const std::string own_name_;
  std::map<std::filesystem::path, Folder> folders_;
  std::mutex mutex_;
};

}  // namespace cli
