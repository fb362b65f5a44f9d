#include "io/output/append.h"

#include <algorithm>

#include "io/output/draft.h"
#include "io/output/replace.h"
#include "io/output/turn.h"

namespace pixwarp::io {
namespace {

using platform::Access;
using platform::FileFacts;
using platform::FileKind;
using platform::Status;

// Copying the file for each page would take quadratic time. Instead new bytes go past its old end, where no
// reader looks, and changes to old bytes (the link to the new page) are held back until those are on disk.
class GrowingFile : public Stream {
 public:
  explicit GrowingFile(std::unique_ptr<File> locked)
      : Stream(locked->name()), file_(std::move(locked)), old_(file_->facts()) {}

  ~GrowingFile() override {
    if (undo_.is_due()) (void)file_->handle().resize(old_.size);
  }

  uint64_t size() const override { return file_->size(); }

  size_t read(uint64_t offset, std::span<uint8_t> into) const override {
    const size_t count = file_->read(offset, into);
    for (const Patch& patch : patches_) {
      const uint64_t end = std::min(offset + count, patch.offset + patch.bytes.size());
      for (uint64_t at = std::max(offset, patch.offset); at < end; ++at)
        into[at - offset] = patch.bytes[at - patch.offset];
    }
    return count;
  }

  void write(uint64_t offset, Bytes bytes) override {
    if (offset >= old_.size) return file_->write(offset, bytes);
    patches_.push_back({offset, {bytes.begin(), bytes.end()}});
  }

  void commit() override {
    file_->flush_to_disk();
    require_still_named(*file_, old_);
    for (const Patch& patch : patches_) file_->write(patch.offset, patch.bytes);
    undo_.dismiss();
    file_->handle().close();
  }

 private:
  struct Patch {
    uint64_t offset;
    std::vector<uint8_t> bytes;
  };

  std::unique_ptr<File> file_;
  FileFacts old_;
  Undo undo_;
  std::vector<Patch> patches_;
};

// A file that doesn't exist can't be locked, and must not show until it is whole. So its appenders all try
// for one draft, whose name comes from the file's, and lock that.
class FirstPages : public Draft {
 public:
  using Draft::Draft;

  // False if another appender was first, and is now done.
  bool claim(const Patience& patience) {
    const std::string key = concat("new-", digest(target()));
    const Status created = create_as(key, platform::Readers::usual);
    if (created == std::errc::file_exists) {
      clear_when_free(entry_for(key), patience);
      return false;
    }
    check_io(created, "create", name());
    check_io(patience.lock(handle()), "lock", name());
    if (!is_named(entry_for(key), handle())) {
      handle().close();  // a rival took it for a leftover before we had locked it
      return false;
    }
    FileFacts ignored;
    return static_cast<bool>(folder().examine(target(), ignored));
  }

  void commit() override {
    const Status status = become_new_target();
    if (status == std::errc::file_exists)
      fail(ErrorKind::io, "cannot append to ", name(), ": another writer created it meanwhile");
    check_io(status, "create", name());
    handle().close();
  }

 private:
  // FNV-1a, since the name itself may leave no room for a prefix, and every build must agree.
  static uint64_t digest(const std::string& text) {
    uint64_t value = 14695981039346656037U;
    for (const char letter : text) value = (value ^ static_cast<uint8_t>(letter)) * 1099511628211U;
    return value;
  }

  bool is_named(const std::string& entry, const platform::OpenFile& file) const {
    FileFacts named;
    FileFacts held;
    return !folder().examine(entry, named) && !file.examine(held) && named.is_same_file(held);
  }

  // A draft that is still there when its lock is free was left by a killed process.
  void clear_when_free(const std::string& entry, const Patience& patience) const {
    platform::OpenFile rival;
    if (folder().open_file(entry, Access::update, rival)) return;
    check_io(patience.lock(rival), "lock", name());
    if (is_named(entry, rival)) (void)folder().remove(entry);
  }
};

// Each gives nothing if the path changed while it waited.
std::unique_ptr<Stream> try_new_file(const std::string& path, const Patience& patience) {
  auto draft = std::make_unique<FirstPages>(name_for_path(path), platform::locate(path));
  return draft->claim(patience) ? std::move(draft) : nullptr;
}

std::unique_ptr<Stream> try_existing_file(const std::string& path, const Patience& patience) {
  auto file = std::make_unique<File>(name_for_path(path));
  const Status opened = file->handle().open(path, Access::update);
  if (opened == std::errc::no_such_file_or_directory) return nullptr;
  check_io(opened, "open", file->name());
  check_io(patience.lock(file->handle()), "lock", file->name());
  if (!still_names(path, file->handle())) return nullptr;
  if (file->size() == 0) return open_overwriting(path, std::move(file));
  return std::make_unique<GrowingFile>(std::move(file));
}

}  // namespace

std::unique_ptr<Stream> open_appending(const std::string& path) {
  require(!path.empty(), "the file name is empty");
  const std::string name = name_for_path(path);
  for (const Patience patience(name);; patience.wait()) {
    FileFacts old;
    const Status found = platform::examine(path, old);
    const bool is_new = found == std::errc::no_such_file_or_directory;
    if (!is_new) check_io(found, "open", name);
    require(is_new || old.kind == FileKind::regular, "cannot append to ", name, ": it is not a regular file");
    if (auto stream = (is_new ? try_new_file : try_existing_file)(path, patience)) return stream;
  }
}

}  // namespace pixwarp::io
