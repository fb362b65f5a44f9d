// Who may use a file.
#pragma once

#include "platform/file.h"

namespace pixwarp::platform {

Status check_writable(const std::string& path);

// Gives the file the model's owner, group, mode, access list and extended attributes, and no others. False if
// any of them could not be matched.
bool match_permissions(const OpenFile& file, const std::string& model);

}  // namespace pixwarp::platform
