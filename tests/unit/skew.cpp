#include <cmath>
#include <numbers>

#include "support/checks.h"
#include "support/files.h"
#include "support/random.h"

using namespace testing;

namespace {

struct Estimate {
  float degrees = 0;
  float confidence = 0;

  explicit Estimate(PIX* page) { BOOST_REQUIRE(pixFindSkew(page, &degrees, &confidence) == 0); }
};

Picture turned_whole(PIX* page, float degrees, int fill = white) {
  return pixRotate(page, degrees * std::numbers::pi_v<float> / 180, L_ROTATE_AREA_MAP, fill,
                   pixGetWidth(page), pixGetHeight(page));
}

void check_found(PIX* level_page, int fill = white) {
  for (const float degrees : {-43.7F, -12.3F, 0.0F, 0.4F, 5.1F, 31.9F}) {
    const Estimate estimate(turned_whole(level_page, degrees, fill));
    BOOST_TEST(std::abs(estimate.degrees + degrees) <= 0.1F,
               degrees << " was taken for " << -estimate.degrees);
    BOOST_TEST(estimate.confidence >= 3);
  }
}

void check_left_alone(PIX* picture) {
  BOOST_TEST(Estimate(picture).confidence < 3);
  BOOST_TEST(Picture(pixDeskew(picture, 0)).get() == picture);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(skew)

BOOST_AUTO_TEST_CASE(text_is_found_at_any_depth) {
  check_found(sample_page());
  check_found(Picture(pixConvertTo8(sample_page(), 0)));
  check_found(Picture(pixScale(Picture(pixConvertTo32(sample_page())), 0.6F, 0.6F)));
}

BOOST_AUTO_TEST_CASE(light_text_on_dark_is_found) {
  check_found(Picture(pixInvert(nullptr, sample_page())), black);
}

BOOST_AUTO_TEST_CASE(a_level_black_border_does_not_mislead) {
  const Estimate estimate(Picture(pixAddBorder(turned_whole(sample_page(), 3), 60, 1)));
  BOOST_TEST(std::abs(estimate.degrees + 3) <= 0.1F);
}

BOOST_AUTO_TEST_CASE(a_sparse_form_is_found) {
  const Picture form = pixCreate(1275, 1650, 1);
  for (const int y : {200, 700, 1300}) {
    pixRasterop(form, 100, y, 220, 60, PIX_SRC, sample_page(), 300, y);
    pixRasterop(form, 350, y + 50, 600, 2, PIX_SET, nullptr, 0, 0);
  }
  check_found(form);
}

BOOST_AUTO_TEST_CASE(a_picture_on_the_page_does_not_mislead) {
  const Picture page = sample_page();
  pixRasterop(page, 100, 300, 1000, 800, PIX_SRC, Random(1).image(binary, 1000, 800), 0, 0);
  check_found(page);
}

BOOST_AUTO_TEST_CASE(deskewing_levels_the_page) {
  const Picture crooked = turned_whole(sample_page(), -17);
  const Picture level = pixDeskew(crooked, 0);
  BOOST_TEST(pixGetDepth(level) == 1);
  BOOST_TEST(std::abs(Estimate(level).degrees) <= 0.1F);
}

BOOST_AUTO_TEST_CASE(text_on_a_transparent_ground_is_found) {
  const Picture bits = turned_whole(sample_page(), 2);
  const Picture ink =
      draw(pixGetWidth(bits), pixGetHeight(bits), 32, [&](int x, int y) { return 255 * pixel(bits, x, y); });
  pixSetSpp(ink, 4);
  BOOST_TEST(std::abs(Estimate(ink).degrees + 2) <= 0.1F);
}

BOOST_AUTO_TEST_CASE(a_real_scan_gives_the_same_answer_however_it_is_turned, NEEDS_CORPUS) {
  for (const char* name : {"feyn.tif", "pageseg1.tif", "witten.tif"}) {
    const Picture scan = pixRead((corpus() + "/pages/" + name).c_str());
    const float own = Estimate(scan).degrees;
    for (const float degrees : {-31.0F, -2.2F, 0.7F, 14.0F})
      BOOST_TEST(std::abs(Estimate(turned_whole(scan, degrees)).degrees + degrees - own) <= 0.1F);
  }
}

BOOST_AUTO_TEST_CASE(a_sweep_trusts_only_what_is_within_its_range) {
  const Picture page = turned_whole(sample_page(), 6);
  float degrees = 0;
  float confidence = 0;
  pixFindSkewSweepAndSearch(page, &degrees, &confidence, 4, 2, 7, 1, 0.01F);
  BOOST_TEST((std::abs(degrees + 6) <= 0.1F && confidence >= 3));
  pixFindSkewSweepAndSearch(page, &degrees, &confidence, 4, 2, 5, 1, 0.01F);
  BOOST_TEST(confidence == 0);
  CHECK_REFUSED(pixFindSkewSweepAndSearch(page, &degrees, &confidence, 2, 4, 5, 1, 0.01F), ARGUMENT,
                "reductions");
  CHECK_REFUSED(pixFindSkewSweepAndSearch(page, &degrees, &confidence, 4, 2, NAN, 1, 0.01F), ARGUMENT,
                "sweep angle");
}

BOOST_AUTO_TEST_CASE(a_blank_page_or_noise_comes_back_unchanged) {
  check_left_alone(Picture(pixCreate(900, 1200, 1)));
  check_left_alone(Picture(pixCreate(1, 1, 32)));
  check_left_alone(Random(2).image(gray8, 900, 700));
}

BOOST_AUTO_TEST_CASE(a_photograph_comes_back_unchanged, NEEDS_CORPUS) {
  check_left_alone(Picture(pixRead((corpus() + "/pages/test24.jpg").c_str())));
}

BOOST_AUTO_TEST_SUITE_END()
