#pragma once

#include "request.h"

namespace cli {

// Prints a line for each page of the inputs. False if any could not be described.
bool print_info(const Request& request);

}  // namespace cli
