#pragma once

#include <boost/test/unit_test.hpp>

#include "support/pictures.h"
#include "support/process.h"

namespace testing {

inline bool succeeded(const void* result) { return result != nullptr; }
inline bool succeeded(l_ok status) { return status == 0; }

template <class Result>
std::string refusal_problem(const Result& result, int code, const std::string& mention) {
  const std::string message = pixwarpLastError();
  if (succeeded(result)) return "it succeeded";
  if (pixwarpLastErrorCode() != code)
    return "code " + std::to_string(pixwarpLastErrorCode()) + ": " + message;
  return message.find(mention) == std::string::npos ? "the message is: " + message : "";
}

inline boost::test_tools::assertion_result has_corpus(boost::unit_test::test_unit_id /*test*/) {
  return !corpus().empty();
}

inline boost::test_tools::assertion_result has_real_pages(boost::unit_test::test_unit_id /*test*/) {
  return std::getenv("PIXWARP_REAL") != nullptr;
}

inline bool has_warned(const std::string& mention) {
  return std::string(pixwarpLastWarning()).find(mention) != std::string::npos;
}

// Whether the system lets a child do this.
inline auto allows(void (*step)()) {
  return boost::unit_test::precondition(
      [=](boost::unit_test::test_unit_id) -> boost::test_tools::assertion_result {
        return in_child([=] { return step(), ""; }).empty();
      });
}

}  // namespace testing

#define CHECK_SAME(first, second) BOOST_CHECK_EQUAL(testing::difference(first, second), "")

// The call fails with PIXWARP_ERROR_<kind> and a message that contains `mention`.
#define CHECK_REFUSED(call, kind, mention) \
  BOOST_CHECK_EQUAL((pixwarpClearError(), testing::refusal_problem(call, PIXWARP_ERROR_##kind, mention)), "")

#define NEEDS_CORPUS *boost::unit_test::precondition(testing::has_corpus)
#define NEEDS_REAL_PAGES *boost::unit_test::precondition(testing::has_real_pages)
#define NEEDS_OTHER_USERS *testing::allows(testing::become_another_user)
#define NEEDS_MOUNTS *testing::allows(testing::take_own_mounts)

// The call gives a warning that contains `mention`.
#define CHECK_WARNS(call, mention)                                                 \
  BOOST_CHECK_MESSAGE((pixwarpClearError(), (call), testing::has_warned(mention)), \
                      "warning: " << pixwarpLastWarning() << "; error: " << pixwarpLastError())
