// Files opened for writing such that, until commit, a failure or a crash leaves the old file whole.
#pragma once

#include <memory>

#include "io/stream.h"

namespace pixwarp {

// Empty at first; on commit it takes the place of whatever the path leads to.
std::unique_ptr<Stream> open_replacing(const std::string& path);

// Starts with the file's bytes, if it has any. Other appenders wait for this one.
std::unique_ptr<Stream> open_appending(const std::string& path);

}  // namespace pixwarp
