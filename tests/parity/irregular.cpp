// Images that only Leptonica makes: narrowed by pixSetWidth, or at 24 bpp.
#include "support/checks.h"
#include "support/files.h"
#include "support/operations.h"
#include "support/oracle.h"

using namespace testing;

namespace {

void set_width(PIX* pix, int width) { leptonica<int(PIX*, int)>("pixSetWidth")(pix, width); }
Picture packed(PIX* pix) { return leptonica<PIX*(PIX*)>("pixConvert32To24")(pix); }

// By Leptonica's own account of the bytes.
Picture unpacked(const Picture& pix) {
  return pixGetDepth(pix) == 24 ? Picture(leptonica<PIX*(PIX*)>("pixConvert24To32")(pix)) : pix;
}

Picture part_of(PIX* pix, int x, int width) {
  return pixClipRectangle(pix, OneBox(boxCreate(x, 0, width, pixGetHeight(pix))), nullptr);
}

std::string difference_or_none(PIX* first, PIX* second) {
  return first == nullptr && second == nullptr ? "" : difference(first, second);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(irregular)

BOOST_AUTO_TEST_CASE(a_narrowed_image_gives_what_a_cropped_one_does) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    for (const Kind kind : {binary, gray8, rgba, mapped4}) {
      Random random(++seed);
      const Picture narrowed = random.image(kind, 120, 50);
      const Picture cropped = part_of(narrowed, 0, 53);
      set_width(narrowed, 53);
      const std::string problem =
          difference_or_none(operation.with_ours(narrowed, random), operation.with_ours(cropped, random));
      BOOST_CHECK_MESSAGE(problem.empty(), operation.name << ", kind " << kind << ": " << problem);
    }
  }
}

BOOST_AUTO_TEST_CASE(work_in_place_spares_what_lies_beyond_the_width) {
  const std::vector<std::function<void(PIX*)>> changes = {
      [](PIX* pix) { pixHShearIP(pix, 3, 0.4F, black); },
      [](PIX* pix) { pixRotateShearCenterIP(pix, 0.3F, white); },
      [](PIX* pix) { pixFlipLR(pix, pix); },
      [](PIX* pix) { pixRasterop(pix, 9, 2, 99, 9, PIX_SRC, pix, 0, 0); },
      [](PIX* pix) { pixRasteropIP(pix, 5, -3, white); },
      [](PIX* pix) { pixSetAllArbitrary(pix, 1); },
      [](PIX* pix) { pixSetPixel(pix, 52, 7, 1 - pixel(pix, 52, 7) % 2); }};
  for (const auto& change : changes) {
    for (const Kind kind : {binary, gray8, rgb, mapped4}) {
      const Picture narrowed = Random(kind).image(kind, 120, 20);
      const Picture cropped = part_of(narrowed, 0, 53);
      const Picture beyond = part_of(narrowed, 53, 67);
      set_width(narrowed, 53);
      change(narrowed);
      change(cropped);
      CHECK_SAME(narrowed, cropped);
      set_width(narrowed, 120);
      CHECK_SAME(part_of(narrowed, 53, 67), beyond);
    }
  }
}

BOOST_AUTO_TEST_CASE(packed_colour_gives_what_32_bpp_does) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    Random random(++seed);
    const Picture colour = random.image(rgb, 53, 50);
    const Picture expected = operation.with_ours(colour, random);
    const Picture result = operation.with_ours(packed(colour), random);
    const std::string problem = difference_or_none(unpacked(result), expected);
    BOOST_CHECK_MESSAGE(problem.empty(), operation.name << ": " << problem);
  }
}

BOOST_AUTO_TEST_CASE(packed_colour_stays_packed_and_can_be_written) {
  const Picture colour = Random(1).image(rgb, 53, 20);
  const Picture source = packed(colour);
  BOOST_TEST(pixGetDepth(Picture(pixRotateShearCenter(source, 0.2F, white))) == 24);
  BOOST_TEST(pixGetDepth(Picture(pixHShear(nullptr, source, 0, 0.2F, white))) == 24);
  CHECK_SAME(Picture(pixConvertTo32(source)), colour);
  CHECK_SAME(decoded(encoded(source, IFF_PNG)), colour);

  const Picture target = packed(colour);
  CHECK_SAME(pixCopy(target, colour), colour);
  BOOST_TEST(pixGetDepth(pixFlipTB(target, source)) == 24);
  BOOST_TEST(pixGetDepth(pixFlipTB(target, target)) == 24);
  CHECK_SAME(unpacked(target), colour);
}

// It moves the bytes as if they were the bits of words, and so mixes up channels and neighbours.
BOOST_AUTO_TEST_CASE(leptonica_agrees_on_packed_colour_only_if_it_moves_by_whole_words) {
  const Picture source = packed(Random(2).image(rgb, 52, 20));
  const auto problem = [&](int shift) {
    return difference(unpacked(pixTranslate(nullptr, source, shift, 3, white)),
                      unpacked(LEPT(pixTranslate)(nullptr, source, shift, 3, white)));
  };
  BOOST_TEST(problem(8) == "");
  BOOST_TEST(problem(7) != "");
}

BOOST_AUTO_TEST_SUITE_END()
