// Paths opened for reading.
#pragma once

#include <cstdio>
#include <memory>

#include "io/stream.h"

namespace pixwarp::io {

// A pipe, socket or device is read to its end first.
std::unique_ptr<Stream> open_input(const std::string& path);

// From where it stands to its end.
std::unique_ptr<Stream> read_input(std::FILE* file);

// For a caller who comes back for more. Refuses a pipe, which would be empty or wait for ever.
std::unique_ptr<Stream> reopen_input(const std::string& path);

}  // namespace pixwarp::io
