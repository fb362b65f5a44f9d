// Output that adds to a file. Until commit, no reader sees any of it, and other appenders wait.
#pragma once

#include <memory>

#include "io/stream.h"

namespace pixwarp::io {

// Starts with the file's bytes, if it exists.
std::unique_ptr<Stream> open_appending(const std::string& path);

}  // namespace pixwarp::io
