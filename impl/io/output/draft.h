// A hidden file beside a target, which is removed unless it is given the target's name.
#pragma once

#include "io/file.h"
#include "io/output/undo.h"
#include "platform/folder.h"

namespace pixwarp::io {

class Draft : public File {
 public:
  // Holds on to the target's folder, and creates nothing yet.
  Draft(std::string name, const platform::Location& target);
  ~Draft() override;

  const platform::Folder& folder() const { return folder_; }
  const std::string& target() const { return target_; }

  // Under a name that no other writer has.
  platform::Status create(platform::Readers readers);

  // Under the name for `key`. Gives `file_exists` if another draft has it.
  platform::Status create_as(const std::string& key, platform::Readers readers);
  static std::string entry_for(const std::string& key) { return ".pixwarp-" + key + ".tmp"; }

  // Each puts the bytes on disk first.
  platform::Status replace_target();
  platform::Status become_new_target();

 private:
  platform::Status settled_by(platform::Status renaming);

  platform::Folder folder_;
  std::string target_;
  std::string entry_;
  Undo undo_;
};

}  // namespace pixwarp::io
