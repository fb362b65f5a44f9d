#include <cstdint>

#include "platform/host_state.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace pixwarp::platform {
namespace {

#ifdef __x86_64__
constexpr unsigned default_sse_control = 0x1f80;
constexpr unsigned sse_raised_flags = 0x3f;
#ifdef _WIN32
constexpr uint16_t default_x87_control = 0x27f;
#else
constexpr uint16_t default_x87_control = 0x37f;
#endif
#endif

// Nearly always true, and far quicker to ask than the whole environment is to swap.
bool arithmetic_is_default() {
#if defined(__x86_64__)
  uint16_t x87_control = 0;  // the C library takes its rounding mode from here
  asm volatile("fnstcw %0" : "=m"(x87_control));
  return (_mm_getcsr() & ~sse_raised_flags) == default_sse_control && x87_control == default_x87_control;
#elif defined(__aarch64__)
  uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  return control == 0;
#else
  return false;
#endif
}

}  // namespace

DefaultArithmetic::DefaultArithmetic() : was_default_(arithmetic_is_default()) {
  if (was_default_) return;
  std::fegetenv(&previous_);
  std::fesetenv(FE_DFL_ENV);
#ifdef __x86_64__
  _mm_setcsr(default_sse_control);  // before glibc 2.23, the default above still flushes denormals
#endif
}

DefaultArithmetic::~DefaultArithmetic() {
  if (!was_default_) std::fesetenv(&previous_);
}

}  // namespace pixwarp::platform
