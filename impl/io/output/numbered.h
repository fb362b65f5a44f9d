// The files that pages and their parts go to, where its own format holds only one: a-1.jpg and a-2.jpg for
// a.jpg.
#pragma once

#include <functional>

#include "io/stream.h"

namespace pixwarp::io {

// False for a pipe or a descriptor, which has no neighbours.
bool can_be_numbered(const std::string& path);

std::string numbered(const std::string& path, int number);

// Nobody named these files, so unless it `overwrites`, it refuses them all if one exists with other bytes.
// The first come last, so that those show that all are there.
void write_numbered(const std::string& path, int count, const std::function<Buffer(int index)>& bytes_of,
                    bool overwrites);

}  // namespace pixwarp::io
