// The accelerator keeps and drops an image's text just where Leptonica does. Usage: same_text ACCELERATOR
#include <dlfcn.h>

#include <cstdio>

#include "support/operations.h"
#include "support/oracle.h"

using namespace testing;

int main(int argc, char** argv) {
  void* accelerator = argc == 2 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : nullptr;
  if (accelerator == nullptr) return 2;
  int compared = 0;
  int different = 0;
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    void* ours = dlsym(accelerator, operation.name);
    if (ours == nullptr) continue;
    const unsigned kinds =
        operation.mirrored_kinds != 0 ? operation.mirrored_kinds : binary | gray8 | rgb | mapped8;
    for (const Kind kind : kinds_in(kinds)) {
      for (int i = 0; i < 24; ++i) {
        Random random(++seed);
        const Picture source = random.image(kind, 60 + i, 70);
        pixSetText(source, "a comment");
        Random again = random;
        const Picture accelerated = operation.run({source, random, ours});
        const Picture theirs = operation.run({source, again, leptonica_symbol(operation.name)});
        if (accelerated == nullptr || theirs == nullptr) continue;
        ++compared;
        if ((pixGetText(accelerated) == nullptr) == (pixGetText(theirs) == nullptr)) continue;
        std::printf("%s, kind %u, call %d: Leptonica %s the text\n", operation.name, kind, i,
                    pixGetText(theirs) != nullptr ? "keeps" : "drops");
        ++different;
      }
    }
  }
  return different == 0 && compared > 5000 ? 0 : 1;
}
