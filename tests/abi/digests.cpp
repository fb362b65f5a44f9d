// Prints a digest of every operation's pixels, to be compared between machines and compilers.
#include <cinttypes>
#include <cstdio>

#include "support/operations.h"

using namespace testing;

int main() {
  setMsgSeverity(L_SEVERITY_NONE);
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    uint64_t digest = 0;
    for (const Kind kind : kinds_in(all_kinds)) {
      for (int round = 0; round < 3; ++round) {
        Random random(++seed);
        const Picture source = random.image(kind, 200);
        const Picture result = operation.with_ours(source, random);
        l_uint8* bytes = nullptr;
        size_t size = 0;
        pixwarpGetPixels(result, &bytes, &size);
        for (const l_uint8 byte : std::span(bytes, size)) digest = digest * 1099511628211U + byte + 1;
        lept_free(bytes);
      }
    }
    std::printf("%016" PRIx64 " %s\n", digest, operation.name);
  }
}
