#pragma once

#include <thread>

#include "support/checks.h"

namespace testing {

// Boost.Test's checks are not for several threads at once, so each reports a problem or "".
inline void check_on_threads(const std::function<std::string(int)>& problem_of) {
  std::vector<std::string> problems(8);
  std::vector<std::thread> threads;
  threads.reserve(problems.size());
  for (int i = 0; i < 8; ++i) threads.emplace_back([&, i] { problems[i] = problem_of(i); });
  for (std::thread& thread : threads) thread.join();
  for (const std::string& problem : problems) BOOST_CHECK_EQUAL(problem, "");
}

}  // namespace testing
