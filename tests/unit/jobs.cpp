#include <tiff.h>

#include <cmath>

#include "support/checks.h"
#include "support/documents.h"
#include "support/print.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

struct CrookedAndLevel : InScratchFolder {
  Picture level = pixClipRectangle(sample_page(), OneBox(boxCreate(100, 300, 700, 400)), nullptr);
  Picture crooked = turned(level, 3);

  CrookedAndLevel() { save("book.tif", book_of({crooked, level, crooked})); }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(jobs, CrookedAndLevel)

BOOST_AUTO_TEST_CASE(each_job_draws_what_its_function_of_one_image_does) {
  const Picture gray = turned(Picture(pixConvertTo8(level, 0)), 3);
  pixWrite("page.png", gray, IFF_PNG);
  const Mapping forward =
      pixwarpTransformFromMatrix(std::array{0.9, 0.2, -30.0, -0.1, 1.1, 8.0, 0.0001, 0.0, 1.0}.data());
  const Options fitted = pixwarpOptionsCreate();
  pixwarpOptionsFitCanvas(fitted);
  const Points corners = points_of({20, 10, 650, 30, 690, 380, 5, 350});
  for (const auto& [job, expected] : std::vector<std::pair<Job, Picture>>{
           {pixwarpJobCreateDeskew(nullptr), pixwarpDeskew(gray, nullptr)},
           {pixwarpJobCreateWarp(forward, nullptr),
            pixwarpWarp(nullptr, gray, forward, nullptr, nullptr, nullptr)},
           {pixwarpJobCreateWarp(forward, fitted),
            pixwarpWarp(nullptr, gray, forward, fitted, nullptr, nullptr)},
           {pixwarpJobCreateRectify(corners, 300, 0), pixwarpRectify(gray, corners, 300, 0)},
           {turn_by(-450), pixRotateOrth(gray, 3)},
           {pixwarpJobCreateScale(0.5, 0.5, 0), pixScaleAreaMap(gray, 0.5, 0.5)},
           {pixwarpJobCreateScaleToSize(0, 200, 0), pixScaleAreaMap(gray, 0.5, 0.5)}}) {
    BOOST_TEST(run_job(job, "page.png", "out.png").results == "c");
    const Picture found = pixRead("out.png");
    BOOST_TEST(largest_colour_error(found, expected) <= 1);
    BOOST_TEST(pixGetXRes(found) == pixGetXRes(expected));
  }
}

BOOST_AUTO_TEST_CASE(the_report_maps_the_page_to_its_result) {
  const Picture page = pixCreate(90, 50, 8);
  pixRasterop(page, 68, 9, 5, 5, PIX_SET, nullptr, 0, 0);
  const Document document = document_of(encoded(page, IFF_PNG));
  const Options fitted = pixwarpOptionsCreate();
  pixwarpOptionsFitCanvas(fitted);
  const Mapping shear =
      pixwarpTransformFromMatrix(std::array{1.0, -0.5, 0.0, 0.0, 1.0, 9.0, 0.0, 0.0, 1.0}.data());
  for (const Job& job : {turn_by(100), turn_by(-20), Job(pixwarpJobCreateScale(3, 2, 0)),
                         Job(pixwarpJobCreateWarp(shear, fitted))}) {
    const DocumentWriter writer = pixwarpDocumentWriterCreate("out.png", 0, 0);
    const PreparedPage prepared = pixwarpDocumentWriterPrepare(writer, document, 0, job);
    pixwarpDocumentWriterAdd(writer, prepared);
    pixwarpDocumentWriterFinish(writer);
    double x = 0;
    double y = 0;
    pixwarpTransformMap(
        Mapping(pixwarpCorrectionGetTransform(Correction(pixwarpPageGetCorrection(prepared)))), 70, 11, &x,
        &y);
    const Picture result = pixRead("out.png");
    BOOST_TEST(pixel(result, std::lround(x), std::lround(y)) == 255U);
    BOOST_TEST(pixel(result, std::lround(x), std::lround(y) + 7) == 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_thresholded_page_that_is_stored_deeper_stays_so) {
  for (const Picture& deeper : {Picture(pixConvertTo8(crooked, 0)), Picture(pixConvertTo32(crooked))}) {
    pixWrite("page.png", deeper, IFF_PNG);
    run_job(pixwarpJobCreateDeskew(nullptr), "page.png", "out.png");
    BOOST_TEST(output_of("identify -format %k out.png") == "2");
    BOOST_TEST(pixGetDepth(Picture(pixRead("out.png"))) == pixGetDepth(deeper));
  }
}

BOOST_AUTO_TEST_CASE(a_level_page_keeps_its_very_bytes) {
  // No writer would code it so again: its strip has bytes to spare.
  Bytes book = load("book.tif");
  const size_t count = value_of(book, 1, TIFFTAG_STRIPBYTECOUNTS);
  set_long_at(book, count, long_at(book, count) + 40);
  save("book.tif", book);
  BOOST_TEST(run_job(pixwarpJobCreateDeskew(nullptr), "book.tif", "out.tif").results == "ckc");
  const Bytes out = load("out.tif");
  const auto strip = book.begin() + long_at(book, value_of(book, 1, TIFFTAG_STRIPOFFSETS));
  BOOST_TEST((std::search(out.begin(), out.end(), strip, strip + long_at(book, count)) != out.end()));
}

BOOST_AUTO_TEST_CASE(a_file_that_needs_no_change_is_copied_whole) {
  pixWrite("level.png", level, IFF_PNG);
  run("convert level.png level.jpg && convert level.png level.png -compress lzw level.tif && echo more "
      ">>level.tif");
  for (const std::string name : {"level.png", "level.jpg", "level.tif"}) {
    for (const Job& job :
         {Job(pixwarpJobCreateDeskew(nullptr)), turn_by(360), Job(pixwarpJobCreateScale(1, 1, 0))}) {
      BOOST_TEST(run_job(job, name, "out").results[0] == 'k');
      BOOST_TEST((load("out") == load(name)), name);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_output_may_be_the_input) {
  run_job(turn_by(90), "book.tif", "out.tif");
  BOOST_TEST(pixwarpJobRun(turn_by(90), "book.tif", "book.tif", nullptr, nullptr, nullptr) == 0);
  BOOST_TEST((load("book.tif") == load("out.tif")));
}

BOOST_AUTO_TEST_CASE(cancelling_or_a_full_disk_leaves_the_old_file_and_no_litter) {
  save("out.tif", {'o', 'l', 'd'});
  const auto stop_at_second = [](const PIXWARP_PAGE* page, l_int32, void*) {
    return pixwarpPageGetIndex(page);
  };
  CHECK_REFUSED(pixwarpJobRun(turn_by(5), "book.tif", "out.tif", stop_at_second, nullptr, nullptr), CANCELLED,
                "cancelled");
  const auto on_full_disk = [] {
    const FileSizeLimit limit(9000);
    return pixwarpJobRun(turn_by(5), "book.tif", "out.tif", nullptr, nullptr, nullptr);
  };
  CHECK_REFUSED(on_full_disk(), IO, "too large");
  BOOST_TEST(load("out.tif").size() == 3U);
  BOOST_TEST(files_here() == 2);
}

BOOST_AUTO_TEST_CASE(a_writer_destroyed_unfinished_warns_unless_it_was_abandoned) {
  const auto destroy = [](bool abandons) {
    const DocumentWriter writer = pixwarpDocumentWriterCreate("out.tif", 0, 0);
    pixwarpDocumentWriterAddAll(writer, Document(pixwarpDocumentOpen("book.tif", 0)), nullptr, nullptr,
                                nullptr, nullptr);
    if (abandons) pixwarpDocumentWriterAbandon(writer);
  };
  CHECK_WARNS(destroy(false), "3 pages were dropped");
  pixwarpClearError();
  destroy(true);
  BOOST_TEST(pixwarpLastWarning() == "");
  BOOST_TEST(files_here() == 1);
}

BOOST_AUTO_TEST_CASE(bad_arguments_are_refused_before_any_page_is_read) {
  CHECK_REFUSED(pixwarpJobCreateRotate(NAN, nullptr), ARGUMENT, "angle");
  CHECK_REFUSED(pixwarpJobCreateScale(0, 1, 0), ARGUMENT, "positive");
  CHECK_REFUSED(pixwarpJobCreateScaleToSize(0, 0, 0), ARGUMENT, "size");
  CHECK_REFUSED(pixwarpJobCreateWarp(nullptr, nullptr), ARGUMENT, "transform");
  CHECK_REFUSED(pixwarpJobCreateRectify(points_of({0, 0, 0, 9, 9, 9, 9, 0}), 0, 0), DEGENERATE, "clockwise");
  CHECK_REFUSED(pixwarpDocumentWriterCreate("out.tif", IFF_GIF, 0), UNSUPPORTED, "format");
  CHECK_REFUSED(pixwarpDocumentWriterCreate("out.jpg", 0, 101), ARGUMENT, "quality");
  CHECK_REFUSED(pixwarpJobRun(turn_by(1), "book.tif", "out.gif", nullptr, nullptr, nullptr), UNSUPPORTED,
                "out.gif");
  CHECK_REFUSED(pixwarpJobRun(turn_by(1), "book.tif", "out.png", nullptr, nullptr, nullptr), UNSUPPORTED,
                "3 pages");
  BOOST_TEST(files_here() == 1);
}

BOOST_AUTO_TEST_CASE(a_page_that_the_job_cannot_do_is_copied_and_reported) {
  const Outcome outcome = run_job(pixwarpJobCreateScale(1e6, 1e6, 0), "book.tif", "out.tif");
  BOOST_TEST(outcome.results == "fff");
  BOOST_TEST(outcome.messages.find("limit") != std::string::npos);
  BOOST_TEST((load("out.tif") == load("book.tif")));
}

BOOST_AUTO_TEST_SUITE_END()
