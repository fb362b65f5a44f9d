// Times every mirrored function against Leptonica's, on a page and on a glyph, and lists any that is slower.
#include <malloc.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>

#include "support/operations.h"
#include "support/oracle.h"

using namespace testing;

namespace {

struct Comparison {
  std::string what;
  double ours;
  double theirs;
  double copy;  // of the source or the result, whichever is larger
  double ratio() const { return theirs / ours; }
};

// Seconds for one call with each of a few sets of arguments; 0 if one is refused.
double seconds_for(const Operation& operation, void* function, PIX* source, int repeats) {
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < 3 * repeats; ++i) {
    Random random(11 + i % 3);
    PIX* result = operation.run({source, random, function});
    if (result == nullptr) return 0;
    pixDestroy(&result);
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / (3 * repeats);
}

// This also grows the heap, for which the first of the two libraries would otherwise pay alone.
double seconds_to_copy(const Operation& operation, PIX* source) {
  const auto words = [](PIX* pix) { return int64_t{pixGetWpl(pix)} * pixGetHeight(pix); };
  std::chrono::duration<double> total{};
  for (int i = 0; i < 3; ++i) {
    const Picture result = operation.with_ours(source, Random(11 + i));
    PIX* larger = words(result) > words(source) ? result.get() : source;
    const Picture copy = pixCopy(nullptr, larger);
    const auto start = std::chrono::steady_clock::now();
    pixCopy(copy, larger);
    total += std::chrono::steady_clock::now() - start;
  }
  return total.count() / 3;
}

Comparison compare(const Operation& operation, PIX* source, bool is_page) {
  const double copy = seconds_to_copy(operation, source);
  std::array<std::vector<double>, 2> times;
  const std::array functions = {operation.ours, leptonica_symbol(operation.name)};
  // Long calls vary little, and are timed once.
  for (int round = 0; round < 9 && (round == 0 || times[1][0] < 0.01); ++round) {
    for (size_t i = 0; i < 2; ++i)
      times[i].push_back(seconds_for(operation, functions[i], source, is_page ? 1 : 30));
  }
  for (auto& series : times) std::sort(series.begin(), series.end());
  const std::string what = std::string(operation.name) + ", " + std::to_string(pixGetDepth(source)) +
                           " bpp " + (is_page ? "page" : "glyph");
  return {what, times[0][times[0].size() / 2], times[1][times[1].size() / 2], copy};
}

}  // namespace

int main(int argc, char** argv) {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, INT32_MAX);
  setMsgSeverity(L_SEVERITY_NONE);
  pixwarpSetThreads(1);
  std::vector<Comparison> all;
  Random random(1);
  for (const Kind kind : {binary, gray8, rgb}) {
    for (const bool is_page : {true, false}) {
      const Picture source = is_page ? random.image(kind, 2550, 3300) : random.image(kind, 64, 64);
      for (const Operation& operation : operations()) {
        const std::string name = operation.name;
        if (name.starts_with("pixwarp") || (argc > 1 && name.find(argv[1]) == std::string::npos)) continue;
        const Comparison comparison = compare(operation, source, is_page);
        if (comparison.ours > 0 && comparison.theirs > 0) all.push_back(comparison);
      }
    }
  }
  std::sort(all.begin(), all.end(),
            [](const Comparison& a, const Comparison& b) { return a.ratio() < b.ratio(); });
  std::printf("%zu cases; the median is %.1fx Leptonica's speed. Those under 1.0x:\n\n", all.size(),
              all[all.size() / 2].ratio());
  std::printf(
      "| function | Pixwarp, us | Leptonica, us | ratio | a copy, us |\n| --- | --- | --- | --- | --- |\n");
  for (const Comparison& c : all) {
    if (c.ratio() < 1 || argc > 1)
      std::printf("| %s | %.2f | %.2f | %.2fx | %.2f |\n", c.what.c_str(), c.ours * 1e6, c.theirs * 1e6,
                  c.ratio(), c.copy * 1e6);
  }
}
