#include "io/output.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <climits>
#include <optional>
#include <thread>

#include "io/file.h"

namespace pixwarp {
namespace {

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// Where the path's links end, even if nothing is there yet. Nothing if it names an open descriptor.
std::optional<std::string> follow_links(std::string path) {
  std::array<char, PATH_MAX> target{};
  for (int hops = 0; hops < 40; ++hops) {
    if (path.starts_with("/proc/") || path.starts_with("/dev/fd/")) break;
    const ssize_t length = readlink(path.c_str(), target.data(), target.size());
    if (length <= 0) return path;
    path = (target[0] == '/' ? "" : folder_of(path)) + std::string(target.data(), length);
  }
  return std::nullopt;
}

// Work that only the process that began it may undo: a forked child must leave it to its parent.
class PendingFile : public File {
 public:
  using File::File;

 protected:
  bool needs_undoing() const { return pending_ && descriptor() >= 0 && getpid() == owner_; }
  void settle() { pending_ = false; }

 private:
  bool pending_ = true;
  pid_t owner_ = getpid();
};

// A temporary file beside the target, renamed over it.
class TemporaryFile : public PendingFile {
 public:
  TemporaryFile(std::string name, std::string target, const struct stat* old)
      : PendingFile(std::move(name)), target_(std::move(target)) {
    static std::atomic<unsigned> serial{0};
    if (old != nullptr && faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) != 0)
      fail_with_errno("write", this->name());
    do {
      path_ = concat(folder_of(target_), ".pixwarp-", getpid(), "-", serial++, ".tmp");
    } while (!try_open(path_, O_RDWR | O_CREAT | O_EXCL, old != nullptr ? 0600 : 0666) && errno == EEXIST);
    if (descriptor() < 0) fail_with_errno("create", this->name());
    if (old == nullptr) return;
    // Only root may keep another's ownership; others keep the group if they can.
    [[maybe_unused]] const bool kept =
        fchown(descriptor(), old->st_uid, old->st_gid) == 0 || fchown(descriptor(), -1, old->st_gid) == 0;
    fchmod(descriptor(), old->st_mode & 07777);
  }

  ~TemporaryFile() override {
    if (needs_undoing()) unlink(path_.c_str());
  }

  void commit() override {
    flush_to_disk();
    if (rename(path_.c_str(), target_.c_str()) != 0) fail_with_errno("replace", name());
    settle();
  }

 private:
  std::string target_;
  std::string path_;
};

// A pipe or device can't be replaced or sought in, so it gets the finished bytes.
class DirectOutput : public MemoryStream {
 public:
  explicit DirectOutput(std::string path) : MemoryStream(quoted(path)), path_(std::move(path)) {}

  void commit() override {
    File file(name());
    if (!file.try_open(path_, O_WRONLY | O_TRUNC)) fail_with_errno("open", name());
    file.write_next(bytes());
  }

 private:
  std::string path_;
};

// Copying the file for each page would take quadratic time. Instead new bytes go past its old end, where no
// reader looks, and changes to old bytes (the link to the new page) are held back until those are on disk.
class AppendedFile : public PendingFile {
 public:
  explicit AppendedFile(const std::string& path) : PendingFile(quoted(path)) {
    if (!try_open(path, O_RDWR)) fail_with_errno("open", name());
    wait_for_other_appenders();
    old_size_ = File::size();
  }

  ~AppendedFile() override {
    if (needs_undoing()) TEMP_FAILURE_RETRY(ftruncate(descriptor(), static_cast<off_t>(old_size_)));
  }

  size_t read(uint64_t offset, std::span<uint8_t> into) const override {
    const size_t count = File::read(offset, into);
    for (const Patch& patch : patches_) {
      const uint64_t end = std::min(offset + count, patch.offset + patch.bytes.size());
      for (uint64_t at = std::max(offset, patch.offset); at < end; ++at)
        into[at - offset] = patch.bytes[at - patch.offset];
    }
    return count;
  }

  void write(uint64_t offset, Bytes bytes) override {
    if (offset >= old_size_) return File::write(offset, bytes);
    patches_.push_back({offset, {bytes.begin(), bytes.end()}});
  }

  void commit() override {
    flush_to_disk();
    for (const Patch& patch : patches_) File::write(patch.offset, patch.bytes);
    settle();
    flock(descriptor(), LOCK_UN);
  }

 private:
  struct Patch {
    uint64_t offset;
    std::vector<uint8_t> bytes;
  };

  // Not for ever: the other may be a writer that this very thread has left open.
  void wait_for_other_appenders() const {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(10);
    while (flock(descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      if (std::chrono::steady_clock::now() > deadline)
        fail(ErrorKind::io, "cannot append to ", name(), ": another writer is appending to it");
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }

  uint64_t old_size_ = 0;
  std::vector<Patch> patches_;
};

}  // namespace

std::unique_ptr<Stream> open_replacing(const std::string& path) {
  require(!path.empty(), "the file name is empty");
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  const auto target = follow_links(path);
  if (!target || (exists && !S_ISREG(old.st_mode))) return std::make_unique<DirectOutput>(path);
  return std::make_unique<TemporaryFile>(quoted(path), *target, exists ? &old : nullptr);
}

std::unique_ptr<Stream> open_appending(const std::string& path) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  require(!exists || S_ISREG(old.st_mode), "cannot append to ", quoted(path), ": it is not a regular file");
  if (!exists || old.st_size == 0) return open_replacing(path);
  return std::make_unique<AppendedFile>(path);
}

}  // namespace pixwarp
