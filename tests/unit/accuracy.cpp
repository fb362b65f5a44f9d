// A floor under each estimate's accuracy, a little below what it has on these seeds, so that tuning for one
// kind of page can't worsen another unnoticed. The benchmarks measure many more.
#include <cmath>

#include "support/captures.h"
#include "support/checks.h"
#include "support/print.h"

using namespace testing;

namespace {

constexpr int pages_of_a_kind = 4;

Correction cropped(PIX* scan) { return pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_PAGE)); }
Correction rectified(PIX* photo) { return pixwarpFindRectification(photo, 0, 0); }

double mean_overlap(Capture (*capture_of)(uint64_t), Correction (*find)(PIX*)) {
  double sum = 0;
  for (uint64_t seed = 0; seed < pages_of_a_kind; ++seed) {
    const Capture capture = capture_of(seed);
    const Correction found = find(capture.image);
    BOOST_TEST(keeps_text(found, capture), "seed " << seed << ": text was cut off");
    sum += overlap(found, capture);
  }
  return sum / pages_of_a_kind;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(accuracy)

BOOST_AUTO_TEST_CASE(of_the_outline_in_scans) {
  BOOST_TEST(mean_overlap([](uint64_t seed) { return open_book(seed); }, cropped) > 0.98);
  BOOST_TEST(mean_overlap([](uint64_t seed) { return open_book(seed, 520); }, cropped) > 0.97);
  BOOST_TEST(mean_overlap(receipt_on_a_card, cropped) > 0.98);
  BOOST_TEST(mean_overlap(fed_sheet, cropped) > 0.97);
  BOOST_TEST(mean_overlap(page_with_a_chart, cropped) > 0.98);
}

BOOST_AUTO_TEST_CASE(of_the_outline_in_photographs) {
  BOOST_TEST(mean_overlap(loose_sheet, rectified) > 0.99);
  BOOST_TEST(mean_overlap(folded_letter, rectified) > 0.95);
  BOOST_TEST(mean_overlap(long_receipt, rectified) > 0.98);
  BOOST_TEST(mean_overlap(page_with_a_chart, rectified) > 0.98);
}

BOOST_AUTO_TEST_CASE(of_the_outline_in_real_scans, NEEDS_REAL_PAGES) {
  int pages = 0;
  int leaves = 0;
  for (const auto& [path, corners] : labelled_real_pages("borders", "outlines.tsv")) {
    Capture scan{pixRead(path.c_str()), {}, {}};
    std::copy_n(corners.begin(), scan.page.size(), scan.page.begin());
    ++pages;
    leaves += overlap(cropped(scan.image), scan) >= 0.95 ? 1 : 0;
  }
  BOOST_TEST(pages > 0);
  BOOST_TEST(leaves >= 0.9 * pages);
}

BOOST_AUTO_TEST_CASE(of_the_skew_and_the_orientation) {
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetOrient(options, 1);
  constexpr int pages = 16;
  double error = 0;
  double confidence = 0;
  for (int seed = 0; seed < pages; ++seed) {
    Printer printer(seed);
    const Picture page = pixCreate(900, 600, 1);
    printer.text(page, 100, 150, 700, 2 + seed / 2);
    const double degrees = printer.random().real(0.5, 8);
    const Correction found =
        pixwarpFindCorrection(Picture(pixRotateOrth(turned(page, degrees), seed / 4)), options);
    error += std::abs(pixwarpCorrectionGetDegrees(found) + degrees) / pages;
    confidence += pixwarpCorrectionGetOrientationConfidence(found) / pages;
    BOOST_TEST(pixwarpCorrectionGetQuarterTurns(found) == (4 - seed / 4) % 4, "seed " << seed);
  }
  BOOST_TEST(error < 0.02);
  BOOST_TEST(confidence > 9);
}

BOOST_AUTO_TEST_CASE(of_the_alignment) {
  const Template form = pixwarpTemplateCreate(printed_leaf(0, 420, 594));
  double error = 0;
  for (const uint64_t seed : {0, 4, 8, 12}) {
    const Capture photo = loose_sheet(seed);
    error += corner_error(Correction(pixwarpFindAlignment(photo.image, form, PIXWARP_PROJECTIVE, nullptr)),
                          photo.page) /
             4;
  }
  BOOST_TEST(error < 0.3);
}

BOOST_AUTO_TEST_SUITE_END()
