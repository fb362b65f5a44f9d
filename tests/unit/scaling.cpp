// Scaling by whole factors, against plain definitions. Random images have too few full or empty squares.
#include <algorithm>

#include "support/checks.h"
#include "support/targets.h"

using namespace testing;

namespace {

// From white on the left to black on the right.
Picture speckled_ramp(int width, int height) {
  Random random(1);
  return draw(width, height, 1, [&](int x, int) { return random.below(width - 80) < x - 40 ? 1 : 0; });
}

int set_in_square(PIX* bits, int x, int y, int side) {
  int count = 0;
  for (int i = 0; i < side * side; ++i)
    count += static_cast<int>(pixel(bits, x * side + i % side, y * side + i / side));
  return count;
}

double mean_level(PIX* pix) {
  double sum = 0;
  for (int y = 0; y < pixGetHeight(pix); ++y) {
    for (int x = 0; x < pixGetWidth(pix); ++x) sum += colour_at(pix, x, y) >> 24;
  }
  return sum / pixGetWidth(pix) / pixGetHeight(pix);
}

std::pair<int, int> size_of(const Picture& pix) { return {pixGetWidth(pix), pixGetHeight(pix)}; }

}  // namespace

BOOST_AUTO_TEST_SUITE(scaling)

BOOST_AUTO_TEST_CASE(gray_is_as_dark_as_its_square_is_full) {
  const Picture bits = speckled_ramp(960, 50);
  for (const auto& [side, reduce] : {std::pair{2, &pixScaleToGray2},
                                     {3, pixScaleToGray3},
                                     {4, pixScaleToGray4},
                                     {6, pixScaleToGray6},
                                     {8, pixScaleToGray8},
                                     {16, pixScaleToGray16}}) {
    const int n = side;
    CHECK_SAME(Picture(reduce(bits)), draw(960 / n, 50 / n, 8, [&](int x, int y) {
                 const int count = set_in_square(bits, x, y, n);
                 return 255 - (n == 16 ? std::min(count, 255) : count * 255 / (n * n));
               }));
    const auto again = reduce;
    BOOST_TEST(target_difference([&] { return Picture(again(bits)); }) == "");
  }
}

BOOST_AUTO_TEST_CASE(a_colormap_decides_which_bits_are_dark) {
  const Picture bits = speckled_ramp(160, 16);
  const Picture inverted = pixInvert(nullptr, bits);
  PIXCMAP* colormap = pixcmapCreate(1);
  pixcmapAddColor(colormap, 0, 0, 0);
  pixcmapAddColor(colormap, 255, 255, 255);
  pixSetColormap(inverted, colormap);
  CHECK_SAME(Picture(pixScaleToGray(inverted, 0.3F)), Picture(pixScaleToGray(bits, 0.3F)));
  BOOST_TEST(largest_colour_error(Picture(pixExpandBinaryPower2(inverted, 2)),
                                  Picture(pixExpandBinaryPower2(bits, 2))) == 0);
  BOOST_TEST(largest_colour_error(Picture(pixReduceBinary2(inverted, nullptr)),
                                  Picture(pixReduceBinary2(bits, nullptr))) == 0);
}

BOOST_AUTO_TEST_CASE(replication_makes_blocks_at_any_depth_and_factor) {
  for (const Kind kind : kinds_in(all_kinds & ~rgba)) {
    const Picture source = Random(kind).image(kind, 11, 3);
    for (const int factor : {2, 4, 5, 16, 17}) {
      const Picture result = pixExpandReplicate(source, factor);
      BOOST_TEST(pixGetXRes(result) == 300 * factor);
      int wrong = 0;
      for (int i = 0; i < 33 * factor * factor; ++i) {
        const int x = i % (11 * factor);
        const int y = i / (11 * factor);
        wrong += colour_at(result, x, y) != colour_at(source, x / factor, y / factor) ? 1 : 0;
      }
      BOOST_TEST(wrong == 0, "kind " << kind << " by " << factor);
    }
  }
}

BOOST_AUTO_TEST_CASE(smoothing_by_large_squares_does_not_overflow) {
  const Picture light = pixCreate(700, 700, 8);
  pixSetAllArbitrary(light, 250);
  for (const float factor : {1 / 255.0F, 1 / 300.0F})
    BOOST_TEST(pixel(Picture(pixScaleSmooth(light, factor, factor)), 1, 1) - 249 <= 1U);
}

BOOST_AUTO_TEST_CASE(extremes_and_resolutions_report_their_scale) {
  const Picture gray = Random(1).image(gray8, 40, 30);
  const Picture least = pixScaleGrayMinMax(gray, 4, 50, L_CHOOSE_MIN);
  BOOST_TEST((size_of(least) == std::pair{10, 1} && pixGetXRes(least) == 75 && pixGetYRes(least) == 10));
  float factor = 0;
  BOOST_TEST(pixGetWidth(Picture(pixScaleToResolution(gray, 150, 0, &factor))) == 20);
  BOOST_TEST(factor == 0.5F);
  const Picture unknown = pixCreate(40, 30, 8);
  BOOST_TEST(pixGetWidth(Picture(pixScaleToResolution(unknown, 150, 75, &factor))) == 80);
  BOOST_TEST(pixGetWidth(Picture(pixScaleToResolution(unknown, 150, 0, &factor))) == 40);
  BOOST_TEST(factor == 1);
}

BOOST_AUTO_TEST_CASE(a_thumbnail_fits_its_box_and_keeps_the_pages_tone) {
  const Picture page = speckled_ramp(850, 1100);
  const Picture small = pixwarpThumbnail(page, 200, 200);
  BOOST_TEST((size_of(small) == std::pair{155, 200} && pixGetDepth(small) == 8));
  BOOST_TEST(std::abs(mean_level(small) - mean_level(page)) < 1);
  BOOST_TEST(std::abs(static_cast<int>(pixel(small, 77, 100)) - 128) < 70);  // gray, and no speckle
  BOOST_TEST((size_of(pixwarpThumbnail(page, 85, 0)) == std::pair{85, 110}));
  BOOST_TEST((size_of(pixwarpThumbnail(page, 2000, 2000)) == std::pair{850, 1100}));
  BOOST_TEST((size_of(pixwarpThumbnail(Picture(pixCreate(900, 2, 32)), 9, 9)) == std::pair{9, 1}));
  CHECK_REFUSED(pixwarpThumbnail(page, 0, 0), ARGUMENT, "0 x 0");
  CHECK_REFUSED(pixwarpThumbnail(page, -1, 9), ARGUMENT, "-1 x 9");
}

BOOST_AUTO_TEST_CASE(a_thumbnail_of_a_fax_has_the_papers_proportions) {
  const Picture fax = pixCreate(1728, 1078, 1);
  pixSetResolution(fax, 204, 98);
  const Picture small = pixwarpThumbnail(fax, 200, 200);
  BOOST_TEST((size_of(small) == std::pair{154, 200}));
  BOOST_TEST(pixGetXRes(small) == pixGetYRes(small));
}

BOOST_AUTO_TEST_CASE(turning_by_degrees_fits_the_canvas_tightly) {
  const Picture page = Random(3).image(gray8, 51, 66);
  const DeskewOptions fitted = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetCanvas(fitted, PIXWARP_CANVAS_FIT);
  CHECK_SAME(Picture(pixwarpRotateDegrees(page, -270, nullptr)), Picture(pixRotateOrth(page, 1)));
  BOOST_TEST((size_of(pixwarpRotateDegrees(page, 10, nullptr)) == std::pair{51, 66}));
  BOOST_TEST((size_of(pixwarpRotateDegrees(page, 80, fitted)) == std::pair{74, 62}));
  CHECK_REFUSED(pixwarpRotateDegrees(page, NAN, fitted), ARGUMENT, "angle");
}

BOOST_AUTO_TEST_SUITE_END()
