#pragma once

#include "library.h"
#include "request.h"

namespace cli {

// Throws UsageError.
Job make_job(const Request& request);

// What a writer is to be given if --format or --compression ask for one. Throws UsageError.
std::optional<l_int32> asked_format(const Request& request);

}  // namespace cli
