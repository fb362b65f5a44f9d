// The job that does whatever a page needs.
#include "support/captures.h"
#include "support/checks.h"
#include "support/print.h"
#include "support/steps.h"

using namespace testing;

namespace {

Picture photo_of_sample(double roll) {
  const Picture sheet = pixConvertTo8(sample_page(), 0);
  return laid_on(bed_of(1500, 2000, 0x50402800), sheet,
                 seen_by_camera(1500, 2000, 1275.0 / 1650, {22, -10, roll}, 0.55));
}

Picture crooked_on_a_black_bed() {
  const Picture scan = bed_of(1600, 2000, 0x10101000);
  lay(scan, 130, 170, sample_page());
  return at_resolution(turned(scan, 3, black), 150, 150);
}

Picture sideways_fax() {
  const Picture page = pixRotateOrth(turned(Picture(pixConvertTo8(sample_page(), 0)), 2), 1);
  return at_resolution(pixConvertTo1(Picture(pixScale(page, 204 / 150.0F, 196 / 150.0F)), 150), 204, 196);
}

// The share by which it differs from the sample page, in thumbnails of one size.
double unlikeness_to_sample(PIX* result) {
  const auto small = [](PIX* page) {
    return Picture(pixScaleToSize(Picture(pixConvertTo8(page, 0)), 85, 110));
  };
  const Picture ours = small(result);
  const Picture truth = small(sample_page());
  double sum = 0;
  for (int y = 0; y < 110; ++y) {
    for (int x = 0; x < 85; ++x) sum += std::abs(1.0 * pixel(ours, x, y) - pixel(truth, x, y));
  }
  return sum / (85 * 110 * 255);
}

bool is_left_alone(const Job& job, PIX* page) {
  const std::vector<Correction> parts = corrections_of(job, page);
  return parts.size() == 1 && pixwarpCorrectionChangesPage(parts[0]) == 0;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(automatic_job, InScratchFolder)

BOOST_AUTO_TEST_CASE(a_fax_a_photograph_and_a_scan_all_come_out_as_the_page_and_then_stay) {
  BOOST_TEST(unlikeness_to_sample(Picture(pixRotateOrth(sample_page(), 2))) > 0.04);
  const Job job = automatic() >> on_paper("", 150);
  int number = 0;
  for (const auto& [upload, is_photograph] : {std::pair(sideways_fax(), 0),
                                              {photo_of_sample(4), 1},
                                              {photo_of_sample(176), 1},
                                              {crooked_on_a_black_bed(), 0}}) {
    ++number;
    BOOST_TEST_CONTEXT("upload " << number) {
      const Correction found = correction_of(job, upload);
      BOOST_TEST(pixwarpCorrectionIsPhotograph(found) == is_photograph);
      BOOST_TEST(pixwarpCorrectionGetDoubts(found) == 0);
      const Picture result = pixwarpCorrectionApply(found, upload);
      BOOST_TEST(unlikeness_to_sample(result) < 0.015);
      BOOST_TEST(std::abs(pixGetWidth(result) / 1275.0 - 1) < (is_photograph != 0 ? 0.03 : 0.005));
      BOOST_TEST(is_left_alone(job, result));
      BOOST_TEST(
          is_left_alone(automatic() >> on_paper("A3"), applied(automatic() >> on_paper("A3"), upload)));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_file_is_drawn_as_its_correction_says) {
  for (const double roll : {4, 94}) {
    const Picture photo = photo_of_sample(roll);
    pixWrite("in.png", photo, IFF_PNG);
    BOOST_TEST(run_job(automatic(), "in.png", "out.png").results == "c");
    BOOST_TEST(largest_colour_error(Picture(pixRead("out.png")), applied(automatic(), photo)) <= 8);
    BOOST_TEST(run_job(automatic(), "out.png", "again.png").results == "k");
    BOOST_TEST(load("again.png") == load("out.png"));
  }
}

BOOST_AUTO_TEST_CASE(a_leaf_that_was_cut_crookedly_is_no_photograph) {
  const Picture scan = bed_of(700, 900);
  lay(scan, 100, 100, printed_leaf(1, 500, 700));
  for (int x = 100; x < 600; ++x) paint(scan, x, 100, 1, 1 + (x - 100) / 14, 0x20202000);
  const Correction found = correction_of(automatic(), scan);
  BOOST_TEST(pixwarpCorrectionIsPhotograph(found) == 0);
  // The wedge of the bed above it is filled.
  const Picture result = pixwarpCorrectionApply(found, scan);
  BOOST_TEST(pixGetWidth(result) < 505);
  BOOST_TEST((colour_at(result, 480, 8) >> 24) > 0xd0);
}

BOOST_AUTO_TEST_CASE(a_photograph_has_no_true_size_whatever_its_camera_claims) {
  const Picture result =
      applied(automatic() >> on_paper("", 100), at_resolution(photo_of_sample(0), 350, 350));
  BOOST_TEST(std::abs(pixGetWidth(result) * pixGetHeight(result) / (827.0 * 1169) - 1) < 0.01);
}

BOOST_AUTO_TEST_CASE(each_step_can_be_skipped) {
  const Picture scan = pixRotateOrth(crooked_on_a_black_bed(), 2);
  const auto found = [&](int skip) { return correction_of(automatic(skip), scan); };
  BOOST_TEST(pixwarpCorrectionGetQuarterTurns(found(0)) == 2);
  BOOST_TEST(pixwarpCorrectionGetQuarterTurns(found(PIXWARP_SKIP_ORIENT)) == 0);
  BOOST_TEST(pixwarpCorrectionGetDegrees(found(PIXWARP_SKIP_DESKEW)) == 0);
  BOOST_TEST(result_size(found(PIXWARP_SKIP_CROP)).first == 1600);
  BOOST_TEST(
      pixwarpCorrectionIsPhotograph(correction_of(automatic(PIXWARP_SKIP_RECTIFY), photo_of_sample(0))) == 0);
  BOOST_TEST(is_left_alone(automatic(15), scan));
  CHECK_REFUSED(pixwarpJobCreateAuto(32, 0, nullptr), ARGUMENT, "PIXWARP_SKIP");
  CHECK_REFUSED(pixwarpJobCreateAuto(0, 3, nullptr), ARGUMENT, "order");
}

BOOST_AUTO_TEST_CASE(a_spread_on_its_side_is_turned_and_split_and_each_page_is_cropped) {
  const Picture scan = bed_of(2800, 1900);
  for (const int x : {120, 1399}) lay(scan, x, 130, sample_page());
  const auto halves =
      corrections_of(automatic(0, PIXWARP_ORDER_LEFT_TO_RIGHT), Picture(pixRotateOrth(scan, 1)));
  BOOST_REQUIRE_EQUAL(halves.size(), 2);
  for (const Correction& half : halves) {
    BOOST_TEST(pixwarpCorrectionGetQuarterTurns(half) == 3);
    BOOST_TEST(std::abs(result_size(half).first - 1275) < 8);
    BOOST_TEST(std::abs(result_size(half).second - 1650) < 8);
  }
  BOOST_TEST(corners_of(halves[0]).value()[1] < corners_of(halves[1]).value()[1]);
}

BOOST_AUTO_TEST_SUITE_END()
