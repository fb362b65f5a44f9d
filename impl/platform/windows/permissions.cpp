#include "platform/permissions.h"

#include <vector>

#include "platform/windows/calls.h"
#include "platform/windows/owner_only.h"

namespace pixwarp::platform {
namespace {

bool match_security(HANDLE file, HANDLE model) {
  DWORD features = 0;
  if (GetVolumeInformationByHandleW(model, nullptr, 0, nullptr, nullptr, &features, nullptr, 0) &&
      (features & FILE_PERSISTENT_ACLS) == 0)
    return true;
  constexpr SECURITY_INFORMATION parts =
      OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
  DWORD size = 0;
  GetKernelObjectSecurity(model, parts, nullptr, 0, &size);
  std::vector<std::byte> descriptor(size);
  SECURITY_DESCRIPTOR_CONTROL control = 0;
  DWORD revision = 0;
  if (size == 0 || !GetKernelObjectSecurity(model, parts, descriptor.data(), size, &size) ||
      !GetSecurityDescriptorControl(descriptor.data(), &control, &revision))
    return false;
  // Without this request, the file would stop following its folder's list.
  if ((control & SE_DACL_AUTO_INHERITED) != 0)
    SetSecurityDescriptorControl(descriptor.data(), SE_DACL_AUTO_INHERIT_REQ, SE_DACL_AUTO_INHERIT_REQ);
  return SetKernelObjectSecurity(file, parts, descriptor.data()) != FALSE;
}

bool match_attributes(HANDLE file, HANDLE model) {
  constexpr DWORD given_at_creation = FILE_ATTRIBUTE_ENCRYPTED | FILE_ATTRIBUTE_COMPRESSED;
  constexpr DWORD settable =
      FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
  FILE_BASIC_INFO wanted{};
  FILE_BASIC_INFO present{};
  if (!GetFileInformationByHandleEx(model, FileBasicInfo, &wanted, sizeof wanted) ||
      !GetFileInformationByHandleEx(file, FileBasicInfo, &present, sizeof present) ||
      ((wanted.FileAttributes ^ present.FileAttributes) & given_at_creation) != 0)
    return false;
  FILE_BASIC_INFO change{};  // a time of 0 stays as it is
  change.CreationTime = wanted.CreationTime;
  change.FileAttributes = (wanted.FileAttributes & settable) | FILE_ATTRIBUTE_ARCHIVE;
  return SetFileInformationByHandle(file, FileBasicInfo, &change, sizeof change) != FALSE;
}

// Such as the one that marks a download. Listing them fails where there can be none.
bool has_other_streams(const WidePath& path) {
  WIN32_FIND_STREAM_DATA stream{};
  HANDLE search = FindFirstStreamW(path.c_str(), FindStreamInfoStandard, &stream, 0);
  if (search == INVALID_HANDLE_VALUE) return false;
  const bool has_second = FindNextStreamW(search, &stream) != FALSE;
  FindClose(search);
  return has_second;
}

// A draft that took over such a list could be neither renamed nor removed.
bool forbids_removal(const WidePath& path) {
  HANDLE file = CreateFileW(path.c_str(), DELETE, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
  if (file == INVALID_HANDLE_VALUE) return GetLastError() == ERROR_ACCESS_DENIED;
  CloseHandle(file);
  return false;
}

}  // namespace

Status OwnerOnly::prepare() {
  HANDLE opened = nullptr;
  if (!OpenThreadToken(GetCurrentThread(), TOKEN_QUERY, TRUE, &opened) &&
      !OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &opened))
    return status_from(GetLastError());
  OpenFile token;
  token.adopt(std::bit_cast<intptr_t>(opened));
  struct {
    TOKEN_USER header;
    std::array<std::byte, SECURITY_MAX_SID_SIZE> identifier;
  } user{};
  DWORD size = 0;
  auto* list = reinterpret_cast<ACL*>(list_.data());
  return status_of(GetTokenInformation(opened, TokenUser, &user, sizeof user, &size) &&
                   InitializeAcl(list, list_.size(), ACL_REVISION) &&
                   AddAccessAllowedAce(list, ACL_REVISION, FILE_ALL_ACCESS, user.header.User.Sid) &&
                   InitializeSecurityDescriptor(&descriptor_, SECURITY_DESCRIPTOR_REVISION) &&
                   SetSecurityDescriptorDacl(&descriptor_, TRUE, list, FALSE) &&
                   SetSecurityDescriptorControl(&descriptor_, SE_DACL_PROTECTED, SE_DACL_PROTECTED));
}

Status check_writable(const std::string& path) { return OpenFile().open(path, Access::write); }

bool match_permissions(const OpenFile& file, const std::string& model) {
  WidePath path;
  OpenFile old;
  return !widen(model, path) && !open_wide(path, {.rights = READ_CONTROL | FILE_READ_ATTRIBUTES}, old) &&
         !forbids_removal(path) && !has_other_streams(path) &&
         match_attributes(handle_of(file), handle_of(old)) && match_security(handle_of(file), handle_of(old));
}

}  // namespace pixwarp::platform
