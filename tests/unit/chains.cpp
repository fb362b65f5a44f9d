// Steps that are joined: their geometry composes, and the page is resampled once.
#include "support/captures.h"
#include "support/checks.h"
#include "support/print.h"
#include "support/steps.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

Job scaled_by(double across, double down) {
  return pixwarpJobCreateScale(across, down, PIXWARP_FILTER_DEFAULT);
}

Job turned_in_place(double degrees) { return pixwarpJobCreateRotate(degrees, nullptr); }

Job cropped_to(int x, int y, int width, int height) {
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetCanvas(options, x, y, width, height);
  return pixwarpJobCreateWarp(
      Mapping(pixwarpTransformFromMatrix(std::array{1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0}.data())),
      options);
}

l_int32 invert_page(PIX* page, l_int32 /*index*/, PIX** result, void* /*context*/) {
  *result = pixInvert(nullptr, page);
  return 0;
}

// Keeps each page, and notes its width.
l_int32 note_width(PIX* page, l_int32 /*index*/, PIX** /*result*/, void* widths) {
  static_cast<std::vector<int>*>(widths)->push_back(pixGetWidth(page));
  return 0;
}

Picture gray_noise(int width, int height) {
  Random random(5);
  return draw(width, height, 8, [&](int, int) { return random.below(256); });
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(chains, InScratchFolder)

BOOST_AUTO_TEST_CASE(a_page_is_resampled_once) {
  const Picture noise = gray_noise(120, 90);
  const Job there_and_back = scaled_by(0.5, 0.5) >> turn_by(90) >> scaled_by(2, 2) >> turn_by(-90);
  CHECK_SAME(applied(there_and_back, noise), noise);
  BOOST_TEST(pixwarpCorrectionChangesPage(correction_of(there_and_back, noise)) == 0);
  const OneBox middle = boxCreate(30, 20, 60, 50);
  const auto middle_of = [&](const Job& job) {
    return Picture(pixClipRectangle(applied(job, noise), middle, nullptr));
  };
  BOOST_TEST(largest_colour_error(middle_of(turned_in_place(2) >> turned_in_place(3)),
                                  middle_of(turned_in_place(5))) <= 1);
}

BOOST_AUTO_TEST_CASE(any_chain_shows_what_its_steps_do_one_after_another) {
  const Picture ramp =
      at_resolution(draw(160, 120, 8, [](int x, int y) { return 30 + x / 2 + y / 2; }), 200, 200);
  for (uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Job chain = pixwarpJobCreateKeep();
    Picture stepwise = ramp;
    for (int i = 0; i < 3; ++i) {
      const Job step = random.one_of({turn_by(90.0 * random.below(4)), turn_by(random.real(-200, 200)),
                                      turned_in_place(random.real(-20, 20)), scaled_by(1.5, 1.5),
                                      cropped_to(random.integer(-20, 20), random.integer(-20, 20), 110, 130),
                                      on_paper("2x2in")});
      chain = chain >> step;
      stepwise = applied(step, stepwise);
    }
    const Picture once = applied(chain, ramp);
    BOOST_REQUIRE_EQUAL(size_and_resolution(once), size_and_resolution(stepwise));
    int unlike = 0;
    for (int y = 0; y < pixGetHeight(once); ++y) {
      for (int x = 0; x < pixGetWidth(once); ++x)
        unlike += std::abs(static_cast<int>(pixel(once, x, y)) - static_cast<int>(pixel(stepwise, x, y))) > 12
                      ? 1
                      : 0;
    }
    // Only along the edges, which the one blends and the other may not.
    BOOST_TEST(unlike < 5 * (pixGetWidth(once) + pixGetHeight(once)), "seed " << seed << ": " << unlike);
  }
}

BOOST_AUTO_TEST_CASE(what_a_step_cuts_away_stays_away_at_every_depth) {
  for (const int depth : {1, 2, 8, 16, 32}) {
    const Picture dark = pixCreate(100, 100, depth);
    if (depth == 1) pixSetAll(dark);
    const Picture result = applied(cropped_to(40, 40, 20, 20) >> cropped_to(-10, -10, 40, 40), dark);
    const Picture expected =
        draw(40, 40, 1, [](int x, int y) { return x >= 10 && x < 30 && y >= 10 && y < 30; });
    BOOST_TEST(pixGetDepth(result) == depth);
    BOOST_TEST(largest_colour_error(result, expected) == 0, depth << " bpp");
  }
  run("convert -size 100x100 xc:black -colorspace CMYK -depth 16 inks.tif");
  BOOST_TEST(
      run_job(cropped_to(40, 40, 20, 20) >> cropped_to(-10, -10, 40, 40), "inks.tif", "out.tif").results ==
      "c");
  BOOST_TEST(output_of("convert out.tif -colorspace sRGB -format '%[fx:p{9,9}.r] %[fx:p{10,10}.r]' info:") ==
             "1 0");
}

BOOST_AUTO_TEST_CASE(each_step_measures_what_the_earlier_ones_leave_and_one_correction_maps_back) {
  const Picture page = sample_page();
  const Correction found =
      correction_of(turned_in_place(4) >> Job(pixwarpJobCreateDeskew(nullptr)) >> scaled_by(2, 2), page);
  BOOST_REQUIRE_EQUAL(pixwarpCorrectionGetStepCount(found), 3);
  const Correction second = pixwarpCorrectionGetStep(found, 1);
  BOOST_TEST(pixwarpCorrectionGetName(second) == std::string("deskew"));
  BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(second) + 4) < 0.05);
  BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(found)) < 0.05);
  BOOST_TEST(pixwarpCorrectionGetConfidence(found) == pixwarpCorrectionGetConfidence(second));
  double x = 0;
  double y = 0;
  pixwarpTransformMapBack(Mapping(pixwarpCorrectionGetTransform(found)), 600.5, 800.5, &x, &y);
  BOOST_TEST(std::hypot(x - 300, y - 400) < 0.5);
  CHECK_REFUSED(pixwarpCorrectionGetStep(found, 3), ARGUMENT, "no step 3");
}

BOOST_AUTO_TEST_CASE(a_file_gets_the_pixels_and_the_resolution_that_an_image_does) {
  const Picture fax = at_resolution(gray_noise(200, 100), 204, 98);
  pixWrite("in.tif", fax, IFF_TIFF_ZIP);
  const Job job = turn_by(90) >> scaled_by(2, 1) >> turned_in_place(3);
  BOOST_TEST(run_job(job, "in.tif", "out.tif").results == "c");
  CHECK_SAME(Picture(pixRead("out.tif")), applied(job, fax));
  BOOST_TEST(size_and_resolution(Picture(pixRead("out.tif"))) == "200x200 at 196x204");
}

BOOST_AUTO_TEST_CASE(a_bilinear_warp_may_come_only_first) {
  const Corners square{0, 0, 99, 0, 99, 99, 0, 99};
  const Corners bent{5, 0, 90, 9, 99, 99, 0, 80};
  const Job bilinear = pixwarpJobCreateWarp(
      Mapping(pixwarpTransformFromPoints(PIXWARP_BILINEAR, square.data(), bent.data(), 4)), nullptr);
  const Picture noise = gray_noise(100, 100);
  BOOST_TEST(largest_colour_error(applied(bilinear >> turn_by(90), noise),
                                  Picture(pixRotateOrth(applied(bilinear, noise), 1))) <= 8);
  CHECK_REFUSED(pixwarpJobApply(turn_by(90) >> bilinear, noise), UNSUPPORTED, "bilinear");
}

BOOST_AUTO_TEST_CASE(a_function_is_a_step_like_any_other) {
  const Picture noise = gray_noise(60, 40);
  pixWrite("in.png", noise, IFF_PNG);
  std::vector<int> widths;
  const Job looking = pixwarpJobCreateFunction(note_width, &widths);
  const Job job =
      turn_by(90) >> looking >> Job(pixwarpJobCreateFunction(invert_page, nullptr)) >> turn_by(90);
  BOOST_TEST(run_job(job, "in.png", "out.png").results == "c");
  CHECK_SAME(Picture(pixRead("out.png")), Picture(pixInvert(nullptr, Picture(pixRotateOrth(noise, 2)))));
  BOOST_TEST(widths == std::vector{40});
  BOOST_TEST(pixwarpCorrectionGetQuarterTurns(correction_of(job, noise)) == 2);
  // One that only looks costs no second resampling.
  CHECK_SAME(applied(scaled_by(0.5, 0.5) >> looking >> scaled_by(2, 2), noise), noise);
  const Job cancelling = pixwarpJobCreateFunction([](PIX*, l_int32, PIX**, void*) { return 1; }, nullptr);
  CHECK_REFUSED(pixwarpJobRun(cancelling, "in.png", "in.png", nullptr, nullptr, nullptr), CANCELLED,
                "function");
}

BOOST_AUTO_TEST_CASE(a_page_waits_for_a_step_that_has_no_function) {
  const Picture noise = gray_noise(60, 40);
  const Job own = pixwarpJobCreateFunction(nullptr, nullptr);
  const PreparedPage first = pixwarpJobMeasure(own >> turn_by(90) >> own, noise);
  BOOST_TEST(pixwarpPageGetWaitingStep(first) == 1);
  CHECK_REFUSED(pixwarpPageDrawPart(first, 0), ARGUMENT, "pixwarpPageResume");
  const PreparedPage second = pixwarpPageResume(first, nullptr);
  BOOST_TEST(pixwarpPageGetWaitingStep(second) == 2);
  CHECK_SAME(Picture(pixwarpPageCopyWaitingImage(second)), Picture(pixRotateOrth(noise, 1)));
  const PreparedPage last = pixwarpPageResume(second, noise);
  CHECK_SAME(Picture(pixwarpPageDrawPart(last, 0)), noise);
  BOOST_TEST(pixwarpPageGetCorrection(last) == nullptr);  // its size changed, so nothing can be mapped
  CHECK_REFUSED(pixwarpPageResume(last, nullptr), ARGUMENT, "waits for no step");
  pixWrite("in.png", noise, IFF_PNG);
  CHECK_REFUSED(pixwarpJobRun(own, "in.png", "out.png", nullptr, nullptr, nullptr), ARGUMENT, "function");
  BOOST_TEST(files_here() == 1);
}

BOOST_AUTO_TEST_CASE(only_the_chosen_pages_change) {
  save("book.tif", book_of(std::vector(8, Picture(pixCreate(40, 30, 1)))));
  const auto results_for = [](const char* pages) {
    return run_job(pixwarpJobCreateForPages(turn_by(90), pages), "book.tif", "out.tif").results;
  };
  BOOST_TEST(results_for("1-3,7") == "ccckkkck");
  BOOST_TEST(results_for("even") == "kckckckc");
  BOOST_TEST(results_for("ODD, 6-") == "ckckcccc");
  BOOST_TEST(results_for("9") == "kkkkkkkk");
  BOOST_TEST(load("out.tif") == load("book.tif"));
  for (const char* bad : {"", "0", "3-1", "1,", "-2", "1-2-3", "all", "99999999999"})
    CHECK_REFUSED(pixwarpJobCreateForPages(turn_by(90), bad), ARGUMENT, "the pages are");
}

BOOST_AUTO_TEST_SUITE_END()
