#include "platform/folder.h"

#include <atomic>
#include <cstring>
#include <vector>

#include "platform/threads.h"
#include "platform/windows/calls.h"
#include "platform/windows/owner_only.h"

namespace pixwarp::platform {
namespace {

// From Windows 10, on NTFS, a name can be taken from a file that is open. MinGW's headers lack these.
constexpr auto disposition_with_flags = static_cast<FILE_INFO_BY_HANDLE_CLASS>(21);
constexpr auto rename_with_flags = static_cast<FILE_INFO_BY_HANDLE_CLASS>(22);
constexpr DWORD even_if_taken = 1;
constexpr DWORD delete_file = 1;
constexpr DWORD even_if_open = 2;

// Rivals for one name may each get there first, but not for ever.
constexpr int most_tries = 100;

// A name, held so that we alone can change or remove it.
class HeldName {
 public:
  Status hold(const WidePath& path) {
    path_ = path;
    return open_wide(
        path, {DELETE, FILE_SHARE_READ | FILE_SHARE_WRITE, OPEN_EXISTING, FILE_FLAG_OPEN_REPARSE_POINT},
        file_);
  }

  Status rename(const WidePath& to, DWORD flags = 0) const {
    std::vector<FILE_RENAME_INFO> room(2 + to.size() * sizeof(wchar_t) / sizeof(FILE_RENAME_INFO));
    auto* bytes = reinterpret_cast<std::byte*>(room.data());
    std::memcpy(bytes, &flags, sizeof flags);  // the old form's only flag is in the same place
    room[0].FileNameLength = static_cast<DWORD>(to.size() * sizeof(wchar_t));
    std::memcpy(bytes + offsetof(FILE_RENAME_INFO, FileName), to.data(), room[0].FileNameLength);
    const auto form = (flags & even_if_open) != 0 ? rename_with_flags : FileRenameInfo;
    return status_of(SetFileInformationByHandle(handle_of(file_), form, bytes,
                                                static_cast<DWORD>(room.size() * sizeof(FILE_RENAME_INFO))));
  }

  // To a hidden name in the same folder, which frees this one at once.
  Status step_aside() const {
    static std::atomic<unsigned> serial{0};
    for (;;) {
      const Status status =
          rename(path_.substr(0, path_.rfind(L'\\') + 1) + L".pixwarp-old-" + std::to_wstring(process_id()) +
                 L"-" + std::to_wstring(serial++) + L".tmp");
      if (status != std::errc::file_exists) return status;
    }
  }

  Status remove_now() const {
    DWORD flags = delete_file | even_if_open;
    return status_of(
        SetFileInformationByHandle(handle_of(file_), disposition_with_flags, &flags, sizeof flags));
  }

  Status remove_when_closed() const {
    FILE_DISPOSITION_INFO wish{TRUE};
    return status_of(SetFileInformationByHandle(handle_of(file_), FileDispositionInfo, &wish, sizeof wish));
  }

 private:
  WidePath path_;
  OpenFile file_;
};

// Elsewhere an open file can only be renamed. For a moment the name is free, but no file is ever a mixture.
Status replace_in_two_steps(const HeldName& draft, const WidePath& target) {
  HeldName old;
  if (const Status held = old.hold(target))
    return held == std::errc::no_such_file_or_directory ? draft.rename(target) : held;
  if (const Status moved = old.step_aside()) return moved;
  const Status status = draft.rename(target);
  if (status && status != std::errc::file_exists) {
    (void)old.rename(target);
  } else {
    (void)old.remove_when_closed();
  }
  return status;
}

// A folder is known by its absolute path, which its entries' names have passed through before.
WidePath path_in(const std::string& folder, const std::string& entry) {
  WidePath path;
  (void)widen(folder + entry, path);
  return path;
}

}  // namespace

Status Folder::open(const std::string& path) {
  path_ = path;
  WidePath wide;
  if (path.starts_with(R"(\\.\)")) return {};
  if (const Status named = widen(path.empty() ? "." : path, wide)) return named;
  path_ = narrow(wide.ends_with(L'\\') ? wide : wide + L'\\');
  FileFacts facts;
  const Status found = examine_wide(wide, 0, facts);
  if (found == std::errc::permission_denied) return {};  // to name a folder needs no right to look at it
  return found || facts.kind == FileKind::folder ? found : make_error_code(std::errc::not_a_directory);
}

Status Folder::examine(const std::string& entry, FileFacts& facts) const {
  return examine_wide(path_in(path_, entry), FILE_FLAG_OPEN_REPARSE_POINT, facts);
}

Status Folder::open_file(const std::string& entry, Access access, OpenFile& file) const {
  return open_wide(path_in(path_, entry), {.rights = rights_for(access)}, file);
}

Status Folder::create_file(const std::string& entry, Readers readers, OpenFile& file) const {
  Opening opening{.rights = rights_for(Access::update), .disposition = CREATE_NEW};
  OwnerOnly security;
  if (readers == Readers::owner) {
    if (const Status status = security.prepare()) return status;
    opening.security = security.attributes();
    opening.rights |= WRITE_DAC | WRITE_OWNER;  // for match_permissions
  }
  return open_wide(path_in(path_, entry), opening, file);
}

Status Folder::rename(const std::string& from, const std::string& to) const {
  HeldName draft;
  if (const Status held = draft.hold(path_in(path_, from))) return held;
  const WidePath target = path_in(path_, to);
  const Status in_use = status_from(ERROR_SHARING_VIOLATION);
  for (int tries = 0; tries < most_tries; ++tries) {
    const Status in_one_step = draft.rename(target, even_if_taken | even_if_open);
    if (in_one_step == in_use) {
      if (HeldName().hold(target) == in_use) break;  // it has waited
      continue;
    }
    if (!in_one_step || !draft.rename(target, even_if_taken)) return {};
    FileFacts facts;
    if (!examine(to, facts) && facts.kind == FileKind::folder)
      return make_error_code(std::errc::is_a_directory);
    if (const Status status = replace_in_two_steps(draft, target); status != std::errc::file_exists)
      return status;
  }
  return in_use;
}

Status Folder::rename_unless_taken(const std::string& from, const std::string& to) const {
  HeldName draft;
  const Status held = draft.hold(path_in(path_, from));
  return held ? held : draft.rename(path_in(path_, to));
}

Status Folder::remove(const std::string& entry) const {
  HeldName name;
  if (const Status held = name.hold(path_in(path_, entry))) return held;
  if (!name.remove_now()) return {};
  (void)name.step_aside();
  return name.remove_when_closed();
}

}  // namespace pixwarp::platform
