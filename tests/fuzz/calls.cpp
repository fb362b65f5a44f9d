// A sequence of C API calls with extreme arguments, each on the last one's result, against the scalar
// reference.
#include "expect.h"
#include "support/targets.h"

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  begin_input(40'000);
  Random script({data, size});
  const Kind kind = kinds_in(all_kinds)[script.below(12)];
  const int width = 1 + script.below(330);
  Picture image = script.image(kind, width, 1 + script.below(40));
  for (int step = 0; step < 4 && script.has_script(); ++step) {
    const Operation& operation = operations()[script.below(static_cast<int>(operations().size()))];
    const std::string problem = target_difference([&] { return operation.with_ours(image, script); });
    pixwarpClearError();
    const Picture result = operation.run({image, script, operation.ours});
    expect(problem.empty(), operation.name + (" to equal the reference: " + problem));
    if (result != nullptr) image = result;
  }
  return 0;
}
