#include "platform/file.h"

#include <poll.h>
#include <pthread.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "platform/posix/calls.h"
#include "platform/threads.h"

namespace pixwarp::platform {
namespace {

FileFacts facts_from(const struct stat& found) {
  const FileKind other = S_ISDIR(found.st_mode) ? FileKind::folder : FileKind::pipe_or_device;
  return {S_ISREG(found.st_mode) ? FileKind::regular : other, static_cast<uint64_t>(found.st_size),
          found.st_nlink > 0, static_cast<uint64_t>(found.st_dev), found.st_ino};
}

// A closed pipe or a file size limit raises a signal that would end the host. Held back, it is just an error.
class HeldWriteSignals {
 public:
  HeldWriteSignals() {
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &previous_);
  }
  HeldWriteSignals(const HeldWriteSignals&) = delete;
  HeldWriteSignals& operator=(const HeldWriteSignals&) = delete;
  ~HeldWriteSignals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

  static void discard(int signal) {
    sigset_t set;
    if (sigpending(&set) != 0 || sigismember(&set, signal) != 1) return;
    sigemptyset(&set);
    sigaddset(&set, signal);
    sigwait(&set, &signal);
  }

 private:
  sigset_t previous_{};
};

// A shared descriptor may be set not to block, and that setting is not ours to change.
template <class Transfer>
ssize_t when_ready(int descriptor, short event, const Transfer& transfer) {
  for (;;) {
    const ssize_t count = uninterrupted(transfer);
    if (count >= 0 || errno != EAGAIN) return count;
    pollfd wanted{descriptor, event, 0};
    if (uninterrupted([&] { return poll(&wanted, 1, -1); }) < 0) return -1;
  }
}

template <class WriteFrom>
Status write_all(int descriptor, size_t size, const WriteFrom& write_from) {
  const HeldWriteSignals signals;
  for (size_t done = 0; done < size;) {
    const ssize_t count = when_ready(descriptor, POLLOUT, [&] { return write_from(done); });
    if (const Status status = count == 0 ? make_error_code(std::errc::io_error) : status_of(count)) {
      if (status == std::errc::broken_pipe) HeldWriteSignals::discard(SIGPIPE);
      if (status == std::errc::file_too_large) HeldWriteSignals::discard(SIGXFSZ);
      return status;
    }
    done += count;
  }
  return {};
}

Status counted(ssize_t result, size_t& count) {
  count = result > 0 ? result : 0;
  return status_of(result);
}

}  // namespace

Status open_in(int folder, const std::string& path, int flags, mode_t mode, OpenFile& file) {
  const int opened =
      uninterrupted([&] { return openat(folder, path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode); });
  if (opened >= 0) file.adopt(opened);
  return status_of(opened);
}

Status examine_in(int folder, const std::string& path, int flags, FileFacts& facts) {
  struct stat found {};
  const Status status = status_of(fstatat(folder, path.c_str(), &found, flags));
  facts = facts_from(found);
  return status;
}

Status examine(const std::string& path, FileFacts& facts) { return examine_in(AT_FDCWD, path, 0, facts); }

Status OpenFile::open(const std::string& path, Access access) {
  return open_in(AT_FDCWD, path, flags_for(access), 0, *this);
}

Status OpenFile::share(int descriptor, Access access) {
  const int flags = fcntl(descriptor, F_GETFL);
  if (flags < 0) return status_of(flags);
  if ((flags & O_ACCMODE) != O_RDWR && (flags & O_ACCMODE) != flags_for(access))
    return make_error_code(std::errc::bad_file_descriptor);
#ifdef O_PATH
  if ((flags & O_PATH) != 0) return make_error_code(std::errc::bad_file_descriptor);
#endif
  const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  if (copy >= 0) adopt(copy);
  return status_of(copy);
}

void OpenFile::close() {
  if (!is_open()) return;
  // A forked child shares the lock: its closing must not release it, and ours alone would not.
  if (locking_process_ != 0 && locking_process_ == process_id()) flock(descriptor_of(*this), LOCK_UN);
  ::close(descriptor_of(*this));
  handle_ = no_handle;
  locking_process_ = 0;
}

Status OpenFile::examine(FileFacts& facts) const {
  struct stat found {};
  const Status status = status_of(fstat(descriptor_of(*this), &found));
  facts = facts_from(found);
  return status;
}

bool OpenFile::is_output_only() const {
  const int flags = fcntl(descriptor_of(*this), F_GETFL);
  return (flags & O_ACCMODE) == O_WRONLY || (flags & O_APPEND) != 0;
}

Status OpenFile::read_some_at(uint64_t offset, std::span<uint8_t> into, size_t& count) const {
  if (offset >= uint64_t{1} << 62) return counted(0, count);  // past any file's end, and near an overflow
  const auto transfer = [&] {
    return pread(descriptor_of(*this), into.data(), into.size(), static_cast<off_t>(offset));
  };
  return counted(uninterrupted(transfer), count);
}

Status OpenFile::read_some(std::span<uint8_t> into, size_t& count) const {
  const int descriptor = descriptor_of(*this);
  return counted(when_ready(descriptor, POLLIN, [&] { return read(descriptor, into.data(), into.size()); }),
                 count);
}

Status OpenFile::write_at(uint64_t offset, std::span<const uint8_t> bytes) const {
  const int descriptor = descriptor_of(*this);
  return write_all(descriptor, bytes.size(), [&](size_t done) {
    return pwrite(descriptor, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
  });
}

Status OpenFile::write(std::span<const uint8_t> bytes) const {
  const int descriptor = descriptor_of(*this);
  return write_all(descriptor, bytes.size(),
                   [&](size_t done) { return ::write(descriptor, &bytes[done], bytes.size() - done); });
}

Status OpenFile::resize(uint64_t size) const {
  return status_of(uninterrupted([&] { return ftruncate(descriptor_of(*this), static_cast<off_t>(size)); }));
}

Status OpenFile::flush_to_disk() const {
#ifdef __linux__
  const Status status = status_of(uninterrupted([&] { return fdatasync(descriptor_of(*this)); }));
#else
  const Status status = status_of(uninterrupted([&] { return fsync(descriptor_of(*this)); }));
#endif
  return status == std::errc::invalid_argument ? Status() : status;  // it has no disk
}

Status OpenFile::try_lock() {
  const Status status =
      status_of(uninterrupted([&] { return flock(descriptor_of(*this), LOCK_EX | LOCK_NB); }));
  if (!status) locking_process_ = process_id();
  return status;
}

}  // namespace pixwarp::platform
