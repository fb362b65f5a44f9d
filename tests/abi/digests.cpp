// Prints a digest of every operation's pixels, to be compared between machines and compilers.
#include <cinttypes>
#include <cstdio>

#include "support/operations.h"

using namespace testing;

namespace {

// The operations get noise, in which no skew is found.
void print_skews() {
  const Picture rings = draw(900, 700, 1, [](int x, int y) {
    const int height = 12 + x / 17 * (y / 35 + 3) % 3 * 3;
    const bool is_in_hole = x % 17 > 1 && x % 17 < 10 && 35 - y % 35 < height - 2 && 35 - y % 35 > 2;
    return x % 17 < 12 && 35 - y % 35 < height && !is_in_hole;
  });
  for (const float radians : {-0.5F, 0.01F, 0.07F}) {
    const Correction found =
        pixwarpFindCorrection(Picture(pixRotateBySampling(rings, 450, 350, radians, white)), nullptr);
    std::printf("%.17g degrees, confidence %.3f\n", pixwarpCorrectionGetDegrees(found),
                pixwarpCorrectionGetConfidence(found));
  }
}

}  // namespace

int main() {
  setMsgSeverity(L_SEVERITY_NONE);
  print_skews();
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    uint64_t digest = 0;
    for (const Kind kind : kinds_in(all_kinds)) {
      for (int round = 0; round < 3; ++round) {
        Random random(++seed);
        const Picture source = random.image(kind, 200);
        const Picture result = operation.with_ours(source, random);
        for (const l_uint8 byte : bytes_from([&](auto... out) { return pixwarpGetPixels(result, out...); }))
          digest = digest * 1099511628211U + byte + 1;
      }
    }
    std::printf("%016" PRIx64 " %s\n", digest, operation.name);
  }
}
