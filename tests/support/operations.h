// Every function that turns an image into an image, with random arguments. The parity, kernel, hardening and
// fuzz tests and the benchmark all walk this one list.
#pragma once

#include "support/random.h"

namespace testing {

// What one call has to work with. Two calls with equal seeds get equal arguments.
struct Call {
  PIX* source;
  Random& random;
  void* function;                       // from either library
  std::function<void()> before_call{};  // once the arguments are made
};

struct Operation {
  const char* name;
  void* ours;

  // The kinds on which Leptonica is right and we must match it. We may take more.
  unsigned mirrored_kinds;

  // Returns a new image or NULL, and leaves the source alone.
  std::function<PIX*(Call)> run;

  // Whether it changes its image, so that `run` gives it a copy.
  bool in_place = false;

  Picture with_ours(PIX* source, Random random) const { return run({source, random, ours}); }
};

const std::vector<Operation>& operations();

// Backward coefficients for a turn and scaling about the image's centre, with a little of the family's own.
std::vector<float> random_coefficients(const std::string& family, PIX* image, Random& random);

}  // namespace testing
