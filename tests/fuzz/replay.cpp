// Stands in for libFuzzer's main: runs a target once on each file of the folders given.
#include <cstdio>

#include "support/files.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

int main(int argc, char** argv) {
  int count = 0;
  for (int i = 1; i < argc; ++i) {
    for (const auto& entry : std::filesystem::directory_iterator(argv[i])) {
      const testing::Bytes bytes = testing::load(entry.path());
      LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
      ++count;
    }
  }
  std::printf("%s: %d inputs replayed\n", argv[0], count);
  return count > 0 ? 0 : 1;
}
