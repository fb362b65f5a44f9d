// Whatever Leptonica makes something of, so must we.
#include <algorithm>
#include <array>

#include "support/checks.h"
#include "support/operations.h"
#include "support/oracle.h"

using namespace testing;

namespace {

constexpr int odd_calls_per_kind = 12;

// Leptonica reports success for these too, but has ignored the request, or answered one that has no meaning.
bool is_refusal_deserved(const std::string& message, PIX* source, PIX* theirs) {
  const auto says = [&](const char* part) { return message.find(part) != std::string::npos; };
  if (says("op is") || says("incolor is")) return difference(source, theirs).empty();
  return says("expected a finite number above 0") || pixwarpLastErrorCode() == PIXWARP_ERROR_DEGENERATE;
}

std::string undeserved_refusals(const Operation& operation, uint64_t seed) {
  std::string found;
  for (const Kind kind : kinds_in(all_kinds)) {
    for (int i = 0; i < odd_calls_per_kind; ++i) {
      Random random(++seed, i == 0 ? Manner::plain : Manner::odd);
      const Picture source = random.image(kind, i % 3 == 2 ? 6 : 60);
      if (operation.with_ours(source, random) != nullptr) continue;
      const std::string message = pixwarpLastError();
      const Picture copy = pixCopy(nullptr, source);
      const Picture theirs = operation.run({copy, random, leptonica_symbol(operation.name)});
      if (theirs != nullptr && !is_refusal_deserved(message, source, theirs))
        found += "kind " + std::to_string(kind) + ", seed " + std::to_string(seed) + ": " + message + "\n";
    }
  }
  return found;
}

Picture with_colours(PIX* gray, const std::function<std::array<int, 3>(int)>& colour) {
  Picture copy = pixCopy(nullptr, gray);
  PIXCMAP* colormap = pixcmapCreate(8);
  for (int i = 0; i < 256; ++i) pixcmapAddColor(colormap, colour(i)[0], colour(i)[1], colour(i)[2]);
  pixSetColormap(copy, colormap);
  return copy;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(refusals)

BOOST_AUTO_TEST_CASE(odd_arguments_that_leptonica_takes_are_taken) {
  leptonica_symbol("pixCreate");  // loads it once for all the children
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    if (std::string(operation.name).starts_with("pixwarp")) continue;
    seed += 1000;
    // Some of them damage Leptonica's heap.
    BOOST_CHECK_EQUAL(in_child([&] { return undeserved_refusals(operation, seed); }), "");
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_fill_is_black_where_leptonica_interpolates) {
  std::vector<float> shift = {1, 0, -3.5F, 0, 1, -2.25F, 0, 0};
  for (const Kind kind : {gray8, rgb}) {
    const Picture source = Random(1).image(kind, 30, 20);
    CHECK_SAME(Picture(pixAffine(source, shift.data(), 0)),
               Picture(LEPT(pixAffine)(source, shift.data(), 0)));
    CHECK_SAME(Picture(pixRotateAM(source, 0.3F, 0)), Picture(LEPT(pixRotateAM)(source, 0.3F, 0)));
  }
}

BOOST_AUTO_TEST_CASE(gray_forms_blend_a_colormaps_colours) {
  std::vector<float> shift = {1, 0, -3.5F, 0, 1, -2.25F};
  const Picture gray = Random(2).image(gray8, 30, 20);
  const Picture ramp = with_colours(gray, [](int i) { return std::array{i, i, i}; });
  CHECK_SAME(Picture(pixAffineGray(ramp, shift.data(), 90)),
             Picture(LEPT(pixAffineGray)(ramp, shift.data(), 90)));
  CHECK_SAME(Picture(pixRotateAMGray(ramp, 0.3F, 90)), Picture(LEPT(pixRotateAMGray)(ramp, 0.3F, 90)));

  // Leptonica blends the indices, which here mean nothing.
  const Picture shuffled = with_colours(gray, [](int i) {
    return std::array{i * 37 % 256, i * 37 % 256, i * 37 % 256};
  });
  const Picture turned = pixRotateAMGrayCorner(shuffled, 0.3F, 90);
  BOOST_TEST(pixcmapGetCount(pixGetColormap(turned)) == 256);
  BOOST_TEST(largest_colour_error(
                 turned, Picture(pixRotateAMGrayCorner(Picture(pixConvertTo8(shuffled, 0)), 0.3F, 90))) == 0);
}

BOOST_AUTO_TEST_SUITE_END()
