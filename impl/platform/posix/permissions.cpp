#include "platform/permissions.h"

#include <sys/stat.h>
#include <unistd.h>

#include <map>
#include <optional>
#include <string_view>

#include "platform/posix/calls.h"

#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace pixwarp::platform {
namespace {

#ifdef __linux__

// Access lists are among them.
using Attributes = std::map<std::string, std::string>;

// These vouch for the old bytes, and writing into the file would drop or redo them too.
bool is_bound_to_content(std::string_view name) {
  return name == "security.capability" || name == "security.ima" || name == "security.evm";
}

// For calls that tell the size when they are given no room.
template <class Get>
std::optional<std::string> fetch(const Get& get) {
  const ssize_t size = get(nullptr, 0);
  if (size <= 0) return size == 0 || errno == ENOTSUP ? std::optional<std::string>("") : std::nullopt;
  std::string bytes(size, '\0');
  return get(bytes.data(), bytes.size()) == size ? std::optional(std::move(bytes)) : std::nullopt;
}

template <class File, class List, class Get>
std::optional<Attributes> attributes_of(File file, const List& list, const Get& get) {
  const auto names = fetch([&](char* into, size_t size) { return list(file, into, size); });
  if (!names) return std::nullopt;
  Attributes found;
  for (size_t at = 0; at < names->size(); at += std::string_view(&(*names)[at]).size() + 1) {
    const char* name = &(*names)[at];
    if (is_bound_to_content(name)) continue;
    const auto value = fetch([&](char* into, size_t size) { return get(file, name, into, size); });
    if (!value) return std::nullopt;
    found[name] = *value;
  }
  return found;
}

bool match_attributes(int file, const std::string& model) {
  const auto wanted = attributes_of(model.c_str(), listxattr, getxattr);
  const auto present = attributes_of(file, flistxattr, fgetxattr);
  if (!wanted || !present) return false;
  // A new file inherits its folder's access list, which the model may have shed.
  for (const auto& [name, value] : *present) {
    if (!wanted->contains(name) && fremovexattr(file, name.c_str()) != 0) return false;
  }
  for (const auto& [name, value] : *wanted) {
    if (present->contains(name) && present->at(name) == value) continue;
    if (fsetxattr(file, name.c_str(), value.data(), value.size(), 0) != 0) return false;
  }
  return true;
}

#else

// Other systems keep access lists in their own ways, so there we can't vouch for a match.
bool match_attributes(int /*file*/, const std::string& /*model*/) { return false; }

#endif

}  // namespace

Status check_writable(const std::string& path) {
  return status_of(faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS));
}

bool match_permissions(const OpenFile& file, const std::string& model) {
  const int descriptor = descriptor_of(file);
  struct stat wanted {};
  struct stat present {};
  if (stat(model.c_str(), &wanted) != 0 || fstat(descriptor, &present) != 0) return false;
  // In this order, the file is at no time open to anyone whom the model keeps out.
  const bool same_owners = wanted.st_uid == present.st_uid && wanted.st_gid == present.st_gid;
  return (same_owners || fchown(descriptor, wanted.st_uid, wanted.st_gid) == 0) &&
         match_attributes(descriptor, model) &&
         (fchmod(descriptor, wanted.st_mode & 07777) == 0 || wanted.st_mode == present.st_mode);
}

}  // namespace pixwarp::platform
