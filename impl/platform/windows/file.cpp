#include "platform/file.h"

#include <algorithm>
#include <array>

#include "platform/threads.h"
#include "platform/windows/calls.h"

namespace pixwarp::platform {
namespace {

// Virus scanners and indexers hold a new file for a moment, and so does a writer that is renaming it.
constexpr ULONGLONG milliseconds_for_other_users = 2000;

// Locks bar reading too, so ours is on a byte that no file has.
constexpr uint64_t past_any_end = uint64_t{1} << 62;

// Network drives refuse much larger transfers.
DWORD portion_of(size_t size) { return static_cast<DWORD>(std::min<size_t>(size, 16 << 20)); }

OVERLAPPED position(uint64_t offset) {
  OVERLAPPED at{};
  at.Offset = static_cast<DWORD>(offset);
  at.OffsetHigh = static_cast<DWORD>(offset >> 32);
  return at;
}

Status read_from(HANDLE file, OVERLAPPED* at, std::span<uint8_t> into, size_t& count) {
  DWORD done = 0;
  const DWORD error = ReadFile(file, into.data(), portion_of(into.size()), &done, at) ? 0 : GetLastError();
  count = done;
  const bool is_end = error == ERROR_HANDLE_EOF || error == ERROR_BROKEN_PIPE;
  return error == 0 || error == ERROR_MORE_DATA || is_end ? Status() : status_from(error);
}

Status write_to(HANDLE file, std::optional<uint64_t> offset, std::span<const uint8_t> bytes) {
  for (size_t done = 0; done < bytes.size();) {
    OVERLAPPED at = position(offset.value_or(0) + done);
    DWORD count = 0;
    if (!WriteFile(file, &bytes[done], portion_of(bytes.size() - done), &count, offset ? &at : nullptr))
      return status_from(GetLastError());
    if (count == 0) return make_error_code(std::errc::io_error);
    done += count;
  }
  return {};
}

}  // namespace

Status open_wide(const WidePath& path, const Opening& opening, OpenFile& file) {
  for (const ULONGLONG deadline = GetTickCount64() + milliseconds_for_other_users;; Sleep(1)) {
    // A pipe's server may learn who we are, but not act as us.
    const DWORD flags = opening.flags | SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION;
    HANDLE opened = CreateFileW(path.c_str(), opening.rights, opening.sharing, opening.security,
                                opening.disposition, flags, nullptr);
    if (opened != INVALID_HANDLE_VALUE) {
      file.adopt(std::bit_cast<intptr_t>(opened));
      return {};
    }
    const DWORD error = GetLastError();
    if (error != ERROR_SHARING_VIOLATION || GetTickCount64() > deadline) return status_from(error);
  }
}

Status examine_wide(const WidePath& path, DWORD flags, FileFacts& facts) {
  facts = {};
  if (names_device(path)) {
    facts.kind = FileKind::pipe_or_device;
    return {};
  }
  OpenFile file;
  const Status opened =
      open_wide(path, {.rights = FILE_READ_ATTRIBUTES, .flags = flags | FILE_FLAG_BACKUP_SEMANTICS}, file);
  return opened ? opened : file.examine(facts);
}

Status examine(const std::string& path, FileFacts& facts) {
  if (const auto descriptor = standard_descriptor(path)) {
    OpenFile file;
    const Status shared = file.share(*descriptor, *descriptor == 0 ? Access::read : Access::write);
    return shared ? shared : file.examine(facts);
  }
  WidePath wide;
  const Status named = widen(path, wide);
  return named ? named : examine_wide(wide, 0, facts);
}

Status OpenFile::open(const std::string& path, Access access) {
  WidePath wide;
  if (const Status named = widen(path, wide)) return named;
  // Not every file system tells a holder that its file has lost its name. So one that is being added to
  // can't.
  const DWORD sharing = access == Access::update ? FILE_SHARE_READ | FILE_SHARE_WRITE : share_all;
  const Status opened = open_wide(wide, {.rights = rights_for(access), .sharing = sharing}, *this);
  FileFacts facts;
  const bool is_folder = opened && !examine_wide(wide, 0, facts) && facts.kind == FileKind::folder;
  return is_folder ? make_error_code(std::errc::is_a_directory) : opened;
}

// Only the standard ones: the others belong to the host's C library.
Status OpenFile::share(int descriptor, Access access) {
  constexpr std::array standard = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  if (descriptor < 0 || descriptor > 2 || access != (descriptor == 0 ? Access::read : Access::write))
    return make_error_code(std::errc::bad_file_descriptor);
  HANDLE original = GetStdHandle(standard[descriptor]);
  if (original == nullptr || original == INVALID_HANDLE_VALUE) return status_from(ERROR_INVALID_HANDLE);
  HANDLE copy = nullptr;
  const Status status = status_of(DuplicateHandle(GetCurrentProcess(), original, GetCurrentProcess(), &copy,
                                                  0, FALSE, DUPLICATE_SAME_ACCESS));
  if (!status) adopt(std::bit_cast<intptr_t>(copy));
  return status;
}

void OpenFile::close() {
  if (!is_open()) return;
  // Closing alone releases it only when the system gets round to it.
  OVERLAPPED at = position(past_any_end);
  if (locking_process_ != 0) UnlockFileEx(handle_of(*this), 0, 1, 0, &at);
  CloseHandle(handle_of(*this));
  handle_ = no_handle;
  locking_process_ = 0;
}

Status OpenFile::examine(FileFacts& facts) const {
  facts = {};
  if (GetFileType(handle_of(*this)) != FILE_TYPE_DISK) {
    facts.kind = FileKind::pipe_or_device;
    return {};
  }
  BY_HANDLE_FILE_INFORMATION found{};
  if (!GetFileInformationByHandle(handle_of(*this), &found)) {
    // An inherited handle may tell only this much, which is enough to read it.
    LARGE_INTEGER size{};
    const Status status = status_of(GetFileSizeEx(handle_of(*this), &size));
    facts.size = size.QuadPart;
    return status;
  }
  const auto joined = [](uint64_t high, uint64_t low) { return high << 32 | low; };
  facts = {(found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::folder : FileKind::regular,
           joined(found.nFileSizeHigh, found.nFileSizeLow), found.nNumberOfLinks > 0,
           found.dwVolumeSerialNumber, joined(found.nFileIndexHigh, found.nFileIndexLow)};
  return {};
}

// All that can be shared for writing is standard output and error.
bool OpenFile::is_output_only() const { return true; }

Status OpenFile::read_some_at(uint64_t offset, std::span<uint8_t> into, size_t& count) const {
  count = 0;
  OVERLAPPED at = position(offset);
  return offset >= past_any_end / 2 ? Status() : read_from(handle_of(*this), &at, into, count);
}

Status OpenFile::read_some(std::span<uint8_t> into, size_t& count) const {
  return read_from(handle_of(*this), nullptr, into, count);
}

Status OpenFile::write_at(uint64_t offset, std::span<const uint8_t> bytes) const {
  return write_to(handle_of(*this), offset, bytes);
}

Status OpenFile::write(std::span<const uint8_t> bytes) const {
  return write_to(handle_of(*this), std::nullopt, bytes);
}

Status OpenFile::resize(uint64_t size) const {
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
  return status_of(SetFileInformationByHandle(handle_of(*this), FileEndOfFileInfo, &end, sizeof end));
}

Status OpenFile::flush_to_disk() const {
  if (FlushFileBuffers(handle_of(*this))) return {};
  const DWORD error = GetLastError();
  return error == ERROR_INVALID_FUNCTION ? Status() : status_from(error);  // it has no disk
}

Status OpenFile::try_lock() {
  if (locking_process_ != 0) return {};  // a second lock would wait for the first
  OVERLAPPED at = position(past_any_end);
  const Status status = status_of(
      LockFileEx(handle_of(*this), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &at));
  if (!status) locking_process_ = process_id();
  return status;
}

}  // namespace pixwarp::platform
