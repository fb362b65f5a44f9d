// The library's names for its choices.
#pragma once

#include <string>
#include <vector>

#include "library.h"

namespace cli {

std::vector<std::string> names_of(const char* kind);

l_int32 value_of(const char* kind, const std::string& name);

// "" if it has none.
std::string name_of(const char* kind, l_int32 value);

// Those of the flags in a sum.
std::vector<std::string> names_in(const char* kind, l_int32 sum);

}  // namespace cli
