#include "io/file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>

#include "io/format.h"
#include "runtime/limits.h"

namespace pixwarp {
namespace {

// A closed pipe or a file size limit raises a signal that would end the host. Held back, it is just an error.
class HeldWriteSignals : NoCopy {
 public:
  HeldWriteSignals() {
    sigemptyset(&held_);
    sigaddset(&held_, SIGPIPE);
    sigaddset(&held_, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held_, &previous_);
  }
  ~HeldWriteSignals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

  void discard_raised() const {
    const int cause = errno;
    const timespec at_once{};
    if (cause == EPIPE || cause == EFBIG) sigtimedwait(&held_, nullptr, &at_once);
    errno = cause;
  }

 private:
  sigset_t held_{};
  sigset_t previous_{};
};

template <class WriteSome>
void write_all(const File& file, size_t size, const WriteSome& write_from) {
  const HeldWriteSignals signals;
  for (size_t done = 0; done < size;) {
    const ssize_t written = TEMP_FAILURE_RETRY(write_from(done));
    if (written <= 0) {
      signals.discard_raised();
      fail_with_errno("write", file.name());
    }
    done += written;
  }
}

std::unique_ptr<Stream> read_to_end(const File& file) {
  constexpr size_t chunk_size = 1 << 16;
  auto all = std::make_unique<MemoryStream>(file.name());
  std::vector<uint8_t> chunk(chunk_size);
  while (const ssize_t count = TEMP_FAILURE_RETRY(::read(file.descriptor(), chunk.data(), chunk.size()))) {
    if (count < 0) fail_with_errno("read", file.name());
    all->write(all->size(), {chunk.data(), static_cast<size_t>(count)});
    if (all->size() > chunk_size) detect_container(*all);  // refuses an endless stream of something else
    if (all->size() > raster_byte_limit)
      fail(ErrorKind::limit, file.name(), " is a stream of more than 2 GiB");
  }
  return all;
}

}  // namespace

void fail_with_errno(const char* action, const std::string& name) {
  const int cause = errno;
  fail(ErrorKind::io, "cannot ", action, " ", name, ": ", std::generic_category().message(cause));
}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

bool File::try_open(const std::string& path, int flags, mode_t mode) {
  descriptor_ = static_cast<int>(TEMP_FAILURE_RETRY(open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode)));
  return descriptor_ >= 0;
}

struct stat File::status() const {
  struct stat found {};
  if (fstat(descriptor_, &found) != 0) fail_with_errno("examine", name());
  return found;
}

size_t File::read(uint64_t offset, std::span<uint8_t> into) const {
  size_t done = 0;
  while (done < into.size() && offset < uint64_t{1} << 62) {
    const ssize_t count = TEMP_FAILURE_RETRY(
        pread(descriptor_, &into[done], into.size() - done, static_cast<off_t>(offset + done)));
    if (count < 0) fail_with_errno("read", name());
    if (count == 0) break;
    done += count;
  }
  return done;
}

void File::write(uint64_t offset, Bytes bytes) {
  write_all(*this, bytes.size(), [&](size_t done) {
    return pwrite(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
  });
}

void File::write_next(Bytes bytes) {
  write_all(*this, bytes.size(),
            [&](size_t done) { return ::write(descriptor_, &bytes[done], bytes.size() - done); });
}

void File::flush_to_disk() const {
  if (fdatasync(descriptor_) != 0 && errno != EINVAL) fail_with_errno("write", name());
}

std::unique_ptr<Stream> open_input(const std::string& path) {
  auto file = std::make_unique<File>(quoted(path));
  if (!file->try_open(path, O_RDONLY)) fail_with_errno("open", file->name());
  if (S_ISREG(file->status().st_mode)) return file;
  return read_to_end(*file);
}

}  // namespace pixwarp
