// Output that takes the place of whatever a path leads to. Until commit, that stays as it was.
#pragma once

#include <memory>

#include "io/file.h"

namespace pixwarp::io {

// Empty at first.
std::unique_ptr<Stream> open_replacing(const std::string& path);

// The same for a file that the caller has opened and locked, and that is written in place.
std::unique_ptr<Stream> open_overwriting(const std::string& path, std::unique_ptr<File> file);

}  // namespace pixwarp::io
