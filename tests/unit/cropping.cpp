#include <cmath>

#include "support/captures.h"
#include "support/checks.h"
#include "support/documents.h"
#include "support/print.h"

using namespace testing;

namespace {

using RectifyOptions = Held<PIXWARP_RECTIFY_OPTIONS, pixwarpRectifyOptionsDestroy>;

DeskewOptions content_canvas(double margin, int unit = PIXWARP_UNIT_PIXELS) {
  DeskewOptions options = canvas_of(PIXWARP_CANVAS_CONTENT);
  pixwarpDeskewOptionsSetMargin(options, margin, unit);
  return options;
}

DeskewOptions orienting(int canvas = PIXWARP_CANVAS_SAME) {
  DeskewOptions options = canvas_of(canvas);
  pixwarpDeskewOptionsSetOrient(options, 1);
  return options;
}

int doubts_about(PIX* page, const DeskewOptions& options) {
  return pixwarpCorrectionGetDoubts(Correction(pixwarpFindCorrection(page, options)));
}

double proportion_of(const PIXWARP_CORRECTION* correction) {
  return 1.0 * result_size(correction).first / result_size(correction).second;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(cropping, InScratchFolder)

BOOST_AUTO_TEST_CASE(a_crop_has_no_wedge_of_fill_and_is_no_larger_than_the_scan) {
  const DeskewOptions options = canvas_of(PIXWARP_CANVAS_PAGE);
  pixwarpDeskewOptionsSetFill(options, PIXWARP_FILL_COLOR, 0xff00ff);
  for (const Capture& scan : {fed_sheet(0), fed_sheet(2), receipt_on_a_card(1)}) {
    const Picture result = pixwarpDeskew(scan.image, options);
    BOOST_TEST(pixGetWidth(result) <= pixGetWidth(scan.image));
    const Corners corners = outer_corners(result);
    for (size_t i = 0; i < corners.size(); i += 2)
      BOOST_TEST((colour_at(result, static_cast<int>(corners[i]), static_cast<int>(corners[i + 1])) >> 24) >
                 20U);
  }
}

BOOST_AUTO_TEST_CASE(a_crop_does_not_reach_out_to_a_corner_that_is_out_of_view) {
  const Picture sheet = bed_of(800, 1000);
  lay(sheet, 100, 220, printed_leaf(0, 600, 680));
  const l_uint32 paper = colour_at(sheet, 110, 230);
  for (int x = 0; x < 600; ++x) {
    const int top = std::max(220 - x / 2, 0);
    paint(sheet, 100 + x, top, 1, 221 - top, paper);
  }
  const Correction found = pixwarpFindCorrection(sheet, canvas_of(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(corners_of(found).value_or(Corners{})[3] < -60);
  BOOST_TEST(std::abs(result_size(found).first - 600) < 4);
  BOOST_TEST(std::abs(result_size(found).second - 900) < 4);
}

BOOST_AUTO_TEST_CASE(a_page_that_fills_the_scan_has_no_corners_and_keeps_the_text_at_its_edges) {
  const Picture text =
      pixClipRectangle(turned(sample_page(), 4), OneBox(boxCreate(250, 400, 700, 800)), nullptr);
  const Correction found = pixwarpFindCorrection(text, canvas_of(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(!corners_of(found).has_value());
  BOOST_TEST(pixwarpCorrectionGetDoubts(found) == 0);
  l_int32 before = 0;
  l_int32 after = 0;
  pixCountPixels(text, &before, nullptr);
  pixCountPixels(Picture(pixwarpCorrectionApply(found, text)), &after, nullptr);
  BOOST_TEST(after > 0.995 * before);
}

BOOST_AUTO_TEST_CASE(a_ruler_is_left_out_and_a_second_sheet_is_kept_in_doubt) {
  const Picture scan = bed_of(760, 800);
  lay(scan, 40, 40, printed_leaf(0, 420, 600));
  lay(scan, 0, 720, printed_leaf(1, 760, 24));
  const Correction leaf = pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(corner_error(leaf, {39.5, 39.5, 459.5, 39.5, 459.5, 639.5, 39.5, 639.5}) < 1);
  BOOST_TEST(pixwarpCorrectionGetDoubts(leaf) == 0);
  lay(scan, 520, 100, printed_leaf(2, 200, 300));
  const Correction both = pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(pixwarpCorrectionChangesPage(both) == 0);
  BOOST_TEST(pixwarpCorrectionGetDoubts(both) == PIXWARP_DOUBT_OUTLINE);
  BOOST_TEST(pixwarpCorrectionGetDoubts(Correction(pixwarpFindRectification(scan, 0, 0))) ==
             PIXWARP_DOUBT_OUTLINE);
}

BOOST_AUTO_TEST_CASE(a_damaged_page_is_cropped_only_if_no_text_at_all_is_left_out) {
  const auto results_of = [](PIX* scan, size_t stray_bytes) {
    pixWriteJpeg("scan.jpg", scan, 90, 0);
    Bytes file = load("scan.jpg");
    file.insert(file.end() - 2, stray_bytes, 0x55);
    save("scan.jpg", file);
    return run_job(pixwarpJobCreateDeskew(canvas_of(PIXWARP_CANVAS_PAGE)), "scan.jpg", "page.jpg").results +
           run_job(pixwarpJobCreateAutoRectifyWith(nullptr), "scan.jpg", "page.jpg").results;
  };
  const Picture scan = bed_of(760, 800);
  lay(scan, 40, 40, printed_leaf(0, 420, 600));
  BOOST_TEST(results_of(scan, 40) == "cc");
  lay(scan, 0, 720, printed_leaf(1, 760, 24));
  BOOST_TEST(results_of(scan, 0) == "cc");
  BOOST_TEST(results_of(scan, 40) == "kk");
}

BOOST_AUTO_TEST_CASE(the_content_canvas_keeps_notes_numbers_and_pictures_but_not_specks_or_borders) {
  const Picture bits = blank_page();
  Printer printer(1);
  printer.text(bits, 300, 500, 600, 10);
  printer.text(bits, 1000, 600, 80, 1);
  printer.text(bits, 600, 1400, 26, 1);
  rule(bits, 100, 100, 3, 3);
  rule(bits, 0, 0, 12, 900);
  const Picture page = pixConvertTo32(bits);
  paint(page, 250, 250, 400, 200, 0x7090b000);
  pixSetResolution(page, 150, 150);
  const Corners tight =
      corners_of(Correction(pixwarpFindCorrection(page, content_canvas(0)))).value_or(Corners{});
  BOOST_TEST(std::abs(tight[0] - 248) < 14);
  BOOST_TEST(std::abs(tight[1] - 248) < 14);
  BOOST_TEST(std::abs(tight[4] - 1080) < 8);
  BOOST_TEST(std::abs(tight[5] - (1400 + printer.baseline())) < 10);
  for (const auto& [margin, unit] :
       {std::pair(30.0, PIXWARP_UNIT_PIXELS), {5.08, PIXWARP_UNIT_MILLIMETERS}, {0.2, PIXWARP_UNIT_INCHES}})
    BOOST_TEST(
        std::abs(result_size(Correction(pixwarpFindCorrection(page, content_canvas(margin, unit)))).first -
                 (tight[4] - tight[0]) - 60) <= 1.5);
  BOOST_TEST(
      pixwarpCorrectionChangesPage(Correction(pixwarpFindCorrection(blank_page(), content_canvas(0)))) == 0);
  CHECK_REFUSED(pixwarpDeskewOptionsSetMargin(content_canvas(0), -1, PIXWARP_UNIT_PIXELS), ARGUMENT,
                "0 or more");
  CHECK_REFUSED(pixwarpDeskewOptionsSetMargin(content_canvas(0), 1, 3), ARGUMENT, "PIXWARP_UNIT");
}

BOOST_AUTO_TEST_CASE(the_margin_ends_where_the_page_does) {
  const Picture scan = bed_of(600, 800);
  lay(scan, 60, 50, printed_leaf(0, 420, 600));
  BOOST_TEST(
      (result_size(Correction(pixwarpFindCorrection(scan, content_canvas(500)))) == std::pair(420, 600)));
}

BOOST_AUTO_TEST_CASE(doubts_tell_what_needs_nothing_from_what_could_not_be_told) {
  const DeskewOptions all = orienting(PIXWARP_CANVAS_PAGE);
  BOOST_TEST(doubts_about(sample_page(), all) == 0);
  BOOST_TEST(doubts_about(blank_page(), all) == 0);
  const Picture hebrew = blank_page();
  Printer(2, "דף כמעט אף פעם אינו מונח ישר על הזכוכית וכל שורה עולה או יורדת", "DejaVu-Sans")
      .text(hebrew, 120, 300, 1000, 9);
  BOOST_TEST(doubts_about(Picture(pixRotateOrth(hebrew, 1)), all) == PIXWARP_DOUBT_ORIENTATION);
  BOOST_TEST(doubts_about(hebrew, nullptr) == 0);
  const DeskewOptions narrow = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetMaxAngle(narrow, 2);
  BOOST_TEST(doubts_about(turned(sample_page(), 5), narrow) == PIXWARP_DOUBT_ANGLE);
  const Picture no_page = draw(400, 300, 8, [](int x, int y) { return 30 + (x + y) / 8; });
  BOOST_TEST(pixwarpCorrectionGetDoubts(Correction(pixwarpFindRectification(no_page, 0, 0))) ==
             PIXWARP_DOUBT_OUTLINE);
  BOOST_TEST(pixwarpCorrectionGetDoubts(Correction(pixwarpFindRectification(sample_page(), 0, 0))) == 0);
}

BOOST_AUTO_TEST_CASE(a_label_does_not_turn_the_page) {
  const Picture label = pixCreate(1000, 90, 1);
  Printer(0).text(label, 20, 10, 960, 2);
  const Picture sideways = pixRotateOrth(label, 1);
  const Picture beside = bed_of(1400, 1300);
  lay(beside, 60, 60, Picture(pixCreate(1000, 1180, 1)));
  paint(beside, 200, 300, 700, 600, 0x80604000);
  lay(beside, 1200, 100, sideways);
  BOOST_TEST(pixwarpCorrectionGetQuarterTurns(Correction(pixwarpFindCorrection(beside, orienting()))) == 0);
  const Picture on_page = blank_page();
  Printer(2, "דף כמעט אף פעם אינו מונח ישר על הזכוכית וכל שורה עולה או יורדת", "DejaVu-Sans")
      .text(on_page, 80, 200, 950, 30);
  pixRasterop(on_page, 1100, 300, 90, 1000, PIX_PAINT, sideways, 0, 0);
  BOOST_TEST(pixwarpCorrectionGetQuarterTurns(Correction(pixwarpFindCorrection(on_page, orienting()))) == 0);
}

BOOST_AUTO_TEST_CASE(rectifying_turns_the_page_upright_in_the_same_warp) {
  const Picture sheet = pixClipRectangle(sample_page(), OneBox(boxCreate(50, 50, 1170, 700)), nullptr);
  const Picture photo = laid_on(bed_of(1400, 950), sheet, {90, 70, 1280, 110, 1330, 870, 60, 830});
  const RectifyOptions options = pixwarpRectifyOptionsCreate();
  pixwarpRectifyOptionsSetOrient(options, 1);
  pixwarpRectifyOptionsSetSize(options, 117, 70);
  const Picture flat =
      pixwarpCorrectionApply(Correction(pixwarpFindRectificationWith(photo, options)), photo);
  for (const int turns : {1, 2, 3}) {
    const Picture lying = pixRotateOrth(photo, turns);
    const Correction found = pixwarpFindRectificationWith(lying, options);
    BOOST_TEST(pixwarpCorrectionGetQuarterTurns(found) == 4 - turns);
    BOOST_TEST(largest_colour_error(Picture(pixwarpCorrectionApply(found, lying)), flat) < 40);
  }
  const Picture filling = pixRotateOrth(sample_page(), 2);
  CHECK_SAME(
      Picture(pixwarpCorrectionApply(Correction(pixwarpFindRectificationWith(filling, options)), filling)),
      sample_page());
  CHECK_REFUSED(pixwarpRectifyOptionsSetSize(options, 1, 0), ARGUMENT, "at least 2");
}

BOOST_AUTO_TEST_CASE(the_focal_length_gives_the_proportions_under_a_forward_tilt) {
  const Picture sheet = printed_leaf(0, 420, 594);
  const Picture photo =
      laid_on(bed_of(600, 800), sheet, seen_by_camera(600, 800, 420.0 / 594, {35, 0, 0}, 0.7, 70));
  const RectifyOptions options = pixwarpRectifyOptionsCreate();
  BOOST_TEST(proportion_of(Correction(pixwarpFindRectificationWith(photo, options))) > 1.1 * 420 / 594);
  pixwarpRectifyOptionsSetFocalLength(options, 70);
  BOOST_TEST(std::abs(proportion_of(Correction(pixwarpFindRectificationWith(photo, options))) - 420.0 / 594) <
             0.01);
  CHECK_REFUSED(pixwarpRectifyOptionsSetFocalLength(options, -1), ARGUMENT, "focal length");
  // The second is a sensor of 6 by 8 mm, whose diagonal makes 16.2 mm the same as 70.
  for (const char* tags :
       {"-FocalLengthIn35mmFormat=70",
        "-FocalLength=16.2 -FocalPlaneXResolution=2540 -ExifImageWidth=600 -ExifImageHeight=800"}) {
    pixWriteJpeg("photo.jpg", photo, 90, 0);
    run(std::string("exiftool -overwrite_original ") + tags + " photo.jpg");
    run_job(pixwarpJobCreateAutoRectifyWith(nullptr), "photo.jpg", "page.jpg");
    const Picture page = pixRead("page.jpg");
    BOOST_TEST(std::abs(1.0 * pixGetWidth(page) / pixGetHeight(page) - 420.0 / 594) < 0.01, tags);
  }
}

BOOST_AUTO_TEST_CASE(a_receipt_without_its_ends_is_not_sheared) {
  const Picture sheet = printed_leaf(0, 280, 1100);
  const Corners corners = seen_by_camera(600, 800, 280.0 / 1100, {10, 0, 12}, 1.5);
  const Correction found = pixwarpFindRectification(laid_on(bed_of(600, 800), sheet, corners), 0, 0);
  const Mapping forward = pixwarpCorrectionGetTransform(found);
  std::array<double, 4> top{};
  for (const size_t i : {0, 2})
    pixwarpTransformMap(forward, corners[i], corners[i + 1], &top[i], &top[i + 1]);
  BOOST_TEST(std::abs(top[3] - top[1]) < 0.02 * (top[2] - top[0]));
}

BOOST_AUTO_TEST_SUITE_END()
