// Settings of the host's thread that our code can't run under. Each is set aside for a scope.
#pragma once

#include <cfenv>

namespace pixwarp::platform {

// A cancellation would unwind through C codecs and half-written files. It takes effect afterwards instead.
class CancellationDeferred {
 public:
  CancellationDeferred();
  CancellationDeferred(const CancellationDeferred&) = delete;
  CancellationDeferred& operator=(const CancellationDeferred&) = delete;
  ~CancellationDeferred();

 private:
  int previous_ = 0;
};

// Rounding to nearest, with denormals and no traps: pixels depend on the first two, and a horizon divides by
// zero. Threads started in the scope have the same.
class DefaultArithmetic {
 public:
  DefaultArithmetic();
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;
  ~DefaultArithmetic();

 private:
  bool was_default_;
  std::fenv_t previous_;
};

}  // namespace pixwarp::platform
