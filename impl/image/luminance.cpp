// A plain loop, compiled once for each SIMD target so that the compiler vectorises it for that.
#include "image/luminance.h"

#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "image/luminance.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::HWY_NAMESPACE {

void luminance_row(Word* __restrict grays, const Word* __restrict colours, int width) {
  const int words = (width + 3) / 4;
  grays[words - 1] = 0;
  auto* bytes = reinterpret_cast<uint8_t*>(grays);
  for (int x = 0; x < width; ++x) bytes[x] = static_cast<uint8_t>(luminance_of(colours[x]));
  // Bytes lie in a word from its low end, and gray pixels from its high end.
  for (int i = 0; i < words; ++i) grays[i] = __builtin_bswap32(grays[i]);
}

}  // namespace pixwarp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp {

void luminance_row(Word* grays, const Word* colours, int width) {
  PIXWARP_DISPATCH(luminance_row)(grays, colours, width);
}

}  // namespace pixwarp
#endif
