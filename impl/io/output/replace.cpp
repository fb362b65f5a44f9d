#include "io/output/replace.h"

#include <algorithm>
#include <optional>

#include "io/output/draft.h"
#include "io/output/turn.h"
#include "platform/permissions.h"

namespace pixwarp::io {
namespace {

using platform::Access;
using platform::FileFacts;
using platform::FileKind;
using platform::Location;
using platform::Readers;
using platform::Status;

// The folder takes no new name, or the old one is a mount point. The file itself may still be writable.
bool is_refusal_by_folder(Status status) {
  return status == std::errc::permission_denied || status == std::errc::operation_not_permitted ||
         status == std::errc::read_only_file_system || status == std::errc::device_or_resource_busy ||
         status == std::errc::cross_device_link;
}

// What goes past the old end is written first, so that a full disk shows before any old byte has changed.
void overwrite(File& file, const Stream& content) {
  const uint64_t old_size = file.size();
  const uint64_t new_size = content.size();
  try {
    if (new_size > old_size) copy_part(content, old_size, new_size - old_size, file, old_size);
    file.flush_to_disk();
  } catch (...) {
    (void)file.handle().resize(old_size);
    throw;
  }
  copy_part(content, 0, std::min(old_size, new_size), file, 0);
  check_io(file.handle().resize(new_size), "write", file.name());
  file.flush_to_disk();
}

// For a regular file, or none yet. The bytes gather in a draft, which is then renamed over the file. Where
// that is impossible or would lose something, they are copied into it instead, from memory if there is no
// draft.
class Replacement : public Stream {
 public:
  Replacement(const std::string& path, const Location& place, bool exists, std::unique_ptr<File> opened)
      : Stream(name_for_path(path)), place_(place), memory_(name()), target_(std::move(opened)) {
    if (place.is_descriptor) return;
    if (target_) when_opened_ = target_->facts();
    draft_.emplace(name(), place);
    const Status created = draft_->create(exists ? Readers::owner : Readers::usual);
    if (exists && is_refusal_by_folder(created)) return;
    check_io(created, "create", name());
    content_ = &*draft_;
    may_rename_ = !target_ && (!exists || platform::match_permissions(draft_->handle(), path));
  }

  bool may_rename() const { return may_rename_; }

  uint64_t size() const override { return content_->size(); }
  size_t read(uint64_t offset, std::span<uint8_t> into) const override {
    return content_->read(offset, into);
  }
  void write(uint64_t offset, Bytes bytes) override { content_->write(offset, bytes); }

  std::unique_ptr<Stream> scratch() const override {
    if (content_ == &memory_) return Stream::scratch();
    auto room = std::make_unique<Draft>(name(), place_);
    check_io(room->create(Readers::owner), "create", name());
    return room;
  }

  // Nothing stays open afterwards, which on Windows would keep others from the file.
  void commit() override {
    put_in_place();
    target_.reset();
    draft_.reset();
    content_ = &memory_;
  }

 private:
  void put_in_place() {
    if (may_rename_ && !claim_empty_target()) {
      const Status renamed = draft_->replace_target();
      if (!is_refusal_by_folder(renamed)) return check_io(renamed, "replace", name());
    }
    if (!target_) check_io(open_target(), "open", name());
    // Without locks, go ahead: only a second writer at the same moment could do harm.
    (void)Patience(name()).lock(target_->handle());
    if (when_opened_) require_still_named(*target_, *when_opened_);
    overwrite(*target_, *content_);
  }

  Status open_target() {
    target_ = std::make_unique<File>(name());
    return draft_->folder().open_file(draft_->target(), Access::write, target_->handle());
  }

  // An empty file has nothing to lose, and whoever made it may be holding it open to read the result.
  bool claim_empty_target() {
    FileFacts old;
    const bool claimed = !draft_->folder().examine(draft_->target(), old) && old.kind == FileKind::regular &&
                         old.size == 0 && !open_target() &&
                         target_->handle().try_lock() != std::errc::operation_would_block &&
                         target_->size() == 0;
    if (!claimed) target_.reset();
    return claimed;
  }

  Location place_;
  MemoryStream memory_;
  std::optional<Draft> draft_;
  Stream* content_ = &memory_;
  std::unique_ptr<File> target_;
  std::optional<FileFacts> when_opened_;  // of a target that the caller opened
  bool may_rename_ = false;
};

// A pipe, device or inherited output can't be replaced or sought in, so it is sent the finished bytes.
class SentOutput : public MemoryStream {
 public:
  SentOutput(const std::string& path, const Location& place)
      : MemoryStream(name_for_path(path)), entry_(place.entry) {
    // A socket can't be opened by name, and a file opened again would lose its position.
    if (!place.own_descriptor || file_.share(*place.own_descriptor, Access::write))
      check_io(folder_.open(place.folder), "open", name());
  }

  void commit() override {
    // Not sooner, since opening a pipe waits for its reader.
    if (!file_.is_open()) check_io(folder_.open_file(entry_, Access::write, file_), "open", name());
    check_io(file_.write(bytes()), "write", name());
    file_.close();
  }

 private:
  platform::Folder folder_;
  std::string entry_;
  platform::OpenFile file_;
};

// Standard output, or the like from a shell, as against a file that the program holds in order to read it
// back.
bool is_inherited_output(const Location& place) {
  if (!place.own_descriptor) return false;
  const int descriptor = *place.own_descriptor;
  platform::OpenFile file;
  return !file.share(descriptor, Access::write) &&
         (descriptor == 1 || descriptor == 2 || file.is_output_only());
}

// Each gives nothing if another writer took the file away while we looked at it.
std::unique_ptr<Stream> try_replacing_by_name(const std::string& path, const Location& place) {
  platform::OpenFile old;
  Status opened = old.open(path, Access::read);  // a folder's watchers would take writing for a change
  if (opened == std::errc::permission_denied) opened = old.open(path, Access::write);
  if (opened == std::errc::no_such_file_or_directory) return nullptr;
  auto replacement = std::make_unique<Replacement>(path, place, true, nullptr);
  const bool was_taken = !replacement->may_rename() && old.is_open() && !still_names(path, old);
  return was_taken ? nullptr : std::move(replacement);
}

std::unique_ptr<Stream> try_replacing(const std::string& path, const Location& place) {
  const std::string name = name_for_path(path);
  FileFacts old;
  const Status found = platform::examine(path, old);
  if (found == std::errc::no_such_file_or_directory && !place.is_descriptor)
    return std::make_unique<Replacement>(path, place, false, nullptr);
  check_io(old.kind == FileKind::folder ? make_error_code(std::errc::is_a_directory) : found, "write", name);
  if (old.kind != FileKind::regular) return std::make_unique<SentOutput>(path, place);

  const Status writable = platform::check_writable(path);
  if (writable == std::errc::no_such_file_or_directory) return nullptr;
  check_io(writable, "write", name);
  if (!place.is_descriptor) return try_replacing_by_name(path, place);
  auto file = std::make_unique<File>(name);
  check_io(file->handle().open(path, Access::write), "open", name);
  return open_overwriting(path, std::move(file));
}

}  // namespace

std::unique_ptr<Stream> open_replacing(const std::string& path) {
  require(!path.empty(), "the file name is empty");
  const Location place = platform::locate(path);
  if (is_inherited_output(place)) return std::make_unique<SentOutput>(path, place);
  for (const Patience patience(name_for_path(path));; patience.wait()) {
    if (auto stream = try_replacing(path, place)) return stream;
  }
}

std::unique_ptr<Stream> open_overwriting(const std::string& path, std::unique_ptr<File> file) {
  return std::make_unique<Replacement>(path, platform::locate(path), true, std::move(file));
}

}  // namespace pixwarp::io
