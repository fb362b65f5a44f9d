#include "boundary.h"
#include "runtime/limits.h"
#include "runtime/memory_budget.h"
#include "runtime/messages.h"
#include "runtime/parallel.h"
#include "runtime/simd.h"

#define PIXWARP_TEXT_OF(major, minor, patch) #major "." #minor "." #patch
#define PIXWARP_TEXT_OF_VALUES(...) PIXWARP_TEXT_OF(__VA_ARGS__)
static_assert(std::string_view(PIXWARP_VERSION_TEXT) ==
                  PIXWARP_TEXT_OF_VALUES(PIXWARP_VERSION_MAJOR, PIXWARP_VERSION_MINOR, PIXWARP_VERSION_PATCH),
              "types.h and the file VERSION disagree");

const char* pixwarpLastError() { return last_error(); }
l_int32 pixwarpLastErrorCode() { return static_cast<l_int32>(last_error_kind()); }
const char* pixwarpLastWarning() { return last_warning(); }
void pixwarpClearError() { clear_last_messages(); }

l_ok pixwarpSetThreads(l_int32 n) {
  return guarded(__func__, [&] { set_thread_budget(n); });
}

l_int32 pixwarpGetThreads() { return guarded(__func__, thread_budget); }

l_ok pixwarpSetMemoryBudget(l_int64 bytes) {
  return guarded(__func__, [&] { set_memory_budget(bytes); });
}

l_int64 pixwarpGetMemoryBudget() { return guarded(__func__, memory_budget); }

l_ok pixwarpSetPixelLimit(l_int64 pixels) {
  return guarded(__func__, [&] { set_pixel_limit(pixels); });
}

l_int64 pixwarpGetPixelLimit() { return pixel_limit(); }
const char* pixwarpVersion() { return PIXWARP_VERSION_TEXT; }

const char* pixwarpSimdTarget() {
  return guarded(__func__, [] { return name_of(simd_target()); });
}

void lept_free(void* ptr) { std::free(ptr); }

l_int32 setMsgSeverity(l_int32 newsev) {
  return set_severity_threshold(
      newsev == L_SEVERITY_EXTERNAL ? threshold_from_environment(severity_threshold()) : newsev);
}

void leptSetStderrHandler(void (*handler)(const char*)) { set_message_handler(handler); }
