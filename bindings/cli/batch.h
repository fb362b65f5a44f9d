#pragma once

#include "request.h"

namespace cli {

// Runs the job over all inputs. False if any file or page failed. Throws UsageError before it writes
// anything.
bool run_batch(const Request& request);

}  // namespace cli
