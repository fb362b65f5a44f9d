#include "guard.h"

#include <new>

#include "runtime/messages.h"

namespace pixwarp::capi {

void report_current_exception(const char* function) noexcept {
  try {
    throw;
  } catch (const Error& error) {
    record_error(function, error.kind(), error.what());
  } catch (const std::bad_alloc&) {
    record_error(function, ErrorKind::memory, "out of memory");
  } catch (const std::exception& error) {
    record_error(function, ErrorKind::internal, error.what());
  }
  show_last_error();
}

}  // namespace pixwarp::capi
