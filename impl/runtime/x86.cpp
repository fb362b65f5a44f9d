#include "runtime/x86.h"

#ifdef __x86_64__

#include <cpuid.h>

namespace pixwarp {
namespace {

struct CpuidLeaf {
  explicit CpuidLeaf(unsigned number) { __get_cpuid_count(number, 0, &eax, &ebx, &ecx, &edx); }

  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
};

constexpr unsigned avx_registers = 0x06;
constexpr unsigned avx512_registers = 0xe6;

unsigned saved_registers() {
  unsigned low = 0;
  asm volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
}

bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

}  // namespace

SimdTarget widest_x86_target() {
  const CpuidLeaf basic(1);
  const CpuidLeaf extended(7);
  if (!has_all(basic.ecx, bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT)) return SimdTarget::scalar;
  if (!has_all(basic.ecx, bit_OSXSAVE | bit_AVX | bit_FMA) || !has_all(saved_registers(), avx_registers) ||
      !has_all(extended.ebx, bit_AVX2 | bit_BMI | bit_BMI2))
    return SimdTarget::sse4;
  if (!has_all(saved_registers(), avx512_registers) || !has_all(extended.ecx, bit_AVX512VBMI) ||
      !has_all(extended.ebx, bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL))
    return SimdTarget::avx2;
  return SimdTarget::avx512;
}

}  // namespace pixwarp

#endif
