#include <climits>
#include <cmath>

#include "support/checks.h"
#include "support/operations.h"

using namespace testing;

namespace {

struct Inputs {
  Picture gray = Random(1).image(gray8, 30, 20);
  Picture bits = Random(2).image(binary, 30, 20);
  Points three = points_of({0, 0, 9, 0, 0, 9});
  std::vector<float> identity = {1, 0, 0, 0, 1, 0, 0, 0};
};

std::string& shown() {
  static std::string text;
  return text;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(bad_input, Inputs)

BOOST_AUTO_TEST_CASE(a_null_is_named) {
  CHECK_REFUSED(pixAffine(nullptr, identity.data(), white), ARGUMENT, "pixAffine: pixs is NULL");
  CHECK_REFUSED(pixProjective(gray, nullptr, white), ARGUMENT, "vc is NULL");
  CHECK_REFUSED(pixAffinePta(gray, nullptr, three, white), ARGUMENT, "ptad is NULL");
  CHECK_REFUSED(getAffineXformCoeffs(three, three, nullptr), ARGUMENT, "NULL");
  CHECK_REFUSED(pixRasterop(gray, 0, 0, 1, 1, PIX_SRC, nullptr, 0, 0), ARGUMENT, "pixs is NULL");
  CHECK_REFUSED(pixRead(nullptr), ARGUMENT, "NULL");
  CHECK_REFUSED(pixwarpWarp(nullptr, gray, nullptr, nullptr, nullptr, nullptr), ARGUMENT,
                "transform is NULL");
}

BOOST_AUTO_TEST_CASE(a_wrong_depth_count_or_option_says_what_was_expected) {
  CHECK_REFUSED(pixCreate(5, 5, 3), ARGUMENT, "depth");
  CHECK_REFUSED(pixAffineColor(gray, identity.data(), 0), ARGUMENT, "expected a depth of 32");
  CHECK_REFUSED(pixHShearLI(bits, 0, 0.1F, white), ARGUMENT, "expected 8 or 32");
  CHECK_REFUSED(pixRasteropFullImage(gray, bits, PIX_SRC), ARGUMENT, "depths differ");
  CHECK_REFUSED(pixProjectivePta(gray, three, three, white), ARGUMENT, "needs 4 points");
  CHECK_REFUSED(pixAffineSampled(gray, identity.data(), 7), ARGUMENT, "L_BRING_IN_WHITE");
  CHECK_REFUSED(pixRotateShearCenter(gray, 0.6F, white), ARGUMENT, "at most 0.5");
}

BOOST_AUTO_TEST_CASE(a_failed_call_in_place_changes_nothing) {
  const Picture before = pixCopy(nullptr, gray);
  CHECK_REFUSED(pixHShearIP(gray, 0, NAN, white), ARGUMENT, "angle");
  CHECK_REFUSED(pixRotateShearIP(gray, 0, 0, INFINITY, white), ARGUMENT, "angle");
  CHECK_REFUSED(pixVShear(gray, bits, 0, NAN, white), ARGUMENT, "angle");
  CHECK_SAME(gray, before);
}

BOOST_AUTO_TEST_CASE(bad_factors_and_oversized_results_are_refused) {
  for (const auto scale : {pixScale, pixScaleLI, pixScaleBySampling, pixScaleAreaMap, pixScaleSmooth}) {
    for (const float factor : {0.0F, -1.0F, NAN, INFINITY})
      CHECK_REFUSED(scale(gray, 1, factor), ARGUMENT, "factor");
    CHECK_REFUSED(scale(gray, 1e6F, 1e6F), LIMIT, "limit");
  }
  CHECK_REFUSED(pixCreate(INT_MAX, INT_MAX, 32), LIMIT, "limit");
  CHECK_REFUSED(pixAddBorder(gray, INT_MAX, 0), LIMIT, "limit");
  pixwarpSetPixelLimit(100);
  BOOST_TEST(Picture(pixCreate(10, 10, 1)).get() != nullptr);
  CHECK_REFUSED(pixCreate(101, 1, 1), LIMIT, "pixwarpSetPixelLimit");
  pixwarpSetPixelLimit(0);
}

BOOST_AUTO_TEST_CASE(positions_that_are_not_finite_give_the_fill) {
  for (const float wild : {NAN, INFINITY, -INFINITY, 3e9F}) {
    identity[2] = wild;
    for (const auto warp : {pixAffine, pixAffineSampled, pixProjective}) {
      BOOST_TEST(largest_colour_error(Picture(warp(gray, identity.data(), black)),
                                      Picture(pixCreate(30, 20, 8))) == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(messages_reach_the_handler_only_at_their_severity) {
  leptSetStderrHandler([](const char* message) { shown() += message; });
  pixCreate(0, 0, 1);
  BOOST_TEST(shown().empty());
  const int previous = setMsgSeverity(L_SEVERITY_ERROR);
  pixCreate(0, 0, 1);
  BOOST_TEST(shown().find("pixCreate") != std::string::npos);
  setMsgSeverity(previous);
  leptSetStderrHandler(nullptr);
}

BOOST_AUTO_TEST_SUITE_END()
