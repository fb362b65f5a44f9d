// Resolutions and sizes on paper. The expected sides are millimetres over 25.4, times the resolution.
#include "support/captures.h"
#include "support/checks.h"
#include "support/steps.h"

using namespace testing;

namespace {

Picture black_page(int width, int height, int across, int down) {
  return at_resolution(pixCreate(width, height, 8), across, down);
}

Job on_white_paper(const char* size, double dpi = 0) {
  const Paper paper = pixwarpPaperCreate(size, dpi);
  pixwarpPaperSetFill(paper, PIXWARP_FILL_COLOR, 0xffffffff);
  return pixwarpJobCreatePaper(paper);
}

// Where it is dark, as "x y width height".
std::string place_of_page(PIX* result) {
  const auto range = [](int count, const auto& is_dark) {
    int first = 0;
    while (first < count && !is_dark(first)) ++first;
    while (count > first && !is_dark(count - 1)) --count;
    return std::pair(std::to_string(first), std::to_string(count - first));
  };
  const auto [x, width] =
      range(pixGetWidth(result), [&](int i) { return pixel(result, i, pixGetHeight(result) / 2) < 128; });
  const auto [y, height] =
      range(pixGetHeight(result), [&](int i) { return pixel(result, pixGetWidth(result) / 2, i) < 128; });
  return x + " " + y + " " + width + " " + height;
}

Job uniform_for(const std::vector<Picture>& pages, double dpi = 0) {
  const Paper paper = pixwarpPaperCreate("uniform", dpi);
  for (const Picture& page : pages)
    pixwarpPaperHold(paper, PreparedPage(pixwarpJobMeasure(Job(pixwarpJobCreateKeep()), page)));
  return pixwarpJobCreatePaper(paper);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(paper_sizes, InScratchFolder)

BOOST_AUTO_TEST_CASE(a_resolution_keeps_the_size_on_paper_and_squares_the_pixels) {
  BOOST_TEST(size_and_resolution(applied(on_paper("", 300), black_page(408, 98, 204, 98))) ==
             "600x300 at 300x300");
  BOOST_TEST(size_and_resolution(applied(turn_by(90) >> on_paper("", 100), black_page(408, 98, 204, 98))) ==
             "100x200 at 100x100");
  BOOST_TEST(pixwarpCorrectionChangesPage(correction_of(on_paper("", 300), black_page(400, 100, 300, 300))) ==
             0);
}

BOOST_AUTO_TEST_CASE(a_page_with_no_size_on_paper_is_said_to_count_as_a4) {
  for (const int claimed : {0, 72, 96}) {
    Picture result;
    CHECK_WARNS(result = applied(on_paper("", 100), black_page(420, 594, claimed, claimed)), "A4");
    BOOST_TEST(size_and_resolution(result) == "827x1169 at 100x100");
  }
  // Doubling 72 makes it no truer.
  const Job doubling = pixwarpJobCreateScale(2, 2, PIXWARP_FILTER_DEFAULT);
  BOOST_TEST(pixGetWidth(applied(doubling >> on_paper("", 100), black_page(420, 594, 72, 72))) == 827);
}

BOOST_AUTO_TEST_CASE(a_scan_is_centred_at_its_true_size_unless_it_does_not_fit) {
  const Picture small = applied(on_white_paper("A4"), black_page(401, 601, 100, 100));
  BOOST_TEST(size_and_resolution(small) == "827x1169 at 100x100");
  BOOST_TEST(place_of_page(small) == "213 284 401 601");
  const Picture wide = applied(on_white_paper("letter", 200), black_page(600, 400, 100, 100));
  BOOST_TEST(size_and_resolution(wide) == "2200x1700 at 200x200");
  BOOST_TEST(place_of_page(wide) == "500 450 1200 800");
  const Picture large = applied(on_white_paper("4x8in"), black_page(800, 1000, 100, 100));
  BOOST_TEST(size_and_resolution(large) == "400x800 at 100x100");
  BOOST_TEST(place_of_page(large) == "0 150 400 500");
  BOOST_TEST(size_and_resolution(applied(on_white_paper("127x254mm"), black_page(204, 196, 204, 98))) ==
             "1020x980 at 204x98");
  BOOST_TEST(place_of_page(applied(on_white_paper("300x500px"), black_page(100, 200, 100, 100))) ==
             "100 150 100 200");
}

BOOST_AUTO_TEST_CASE(a_photograph_is_fitted) {
  const Picture photo = black_page(600, 800, 72, 72);
  BOOST_TEST(place_of_page(applied(on_white_paper("3x5in", 100), photo)) == "0 50 300 400");
  BOOST_TEST(place_of_page(applied(on_white_paper("900x2000px"), photo)) == "0 400 900 1200");
  // With no resolution asked for, its pixels stay.
  const Picture kept = applied(on_white_paper("3x5in"), photo);
  BOOST_TEST(size_and_resolution(kept) == "600x1000 at 200x200");
  BOOST_TEST(place_of_page(kept) == "0 100 600 800");
}

BOOST_AUTO_TEST_CASE(a_page_that_is_on_its_paper_already_needs_nothing) {
  for (const Job& job : {on_paper("A4"), on_paper("A5", 150), on_paper("", 75), on_paper("letter", 50),
                         on_paper("500x700px")}) {
    for (const int claimed : {0, 72, 100, 204}) {
      const Picture once = applied(job, black_page(610, 790, claimed, claimed == 204 ? 98 : claimed));
      BOOST_TEST(pixwarpCorrectionChangesPage(correction_of(job, once)) == 0,
                 claimed << ": " << size_and_resolution(once));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_margins_have_the_colour_of_the_page_and_not_of_its_bed) {
  const Picture scan = at_resolution(bed_of(700, 900), 100, 100);
  lay(scan, 200, 250, printed_leaf(1, 300, 420));
  const Picture result =
      applied(Job(pixwarpJobCreateDeskew(canvas_of(PIXWARP_CANVAS_PAGE))) >> on_paper("A4"), scan);
  for (int y = 0; y < pixGetHeight(result); y += 20)
    BOOST_TEST(colour_at(result, 240, y) == 0xe8dcc0ff, "at " << y);
}

BOOST_AUTO_TEST_CASE(uniform_paper_is_the_least_that_holds_every_page) {
  const std::vector scans{black_page(300, 200, 100, 100), black_page(400, 800, 200, 200),
                          black_page(90, 90, 0, 0)};
  for (const Picture& page : scans) {
    BOOST_TEST(size_and_resolution(applied(uniform_for(scans), page)) == "600x800 at 200x200");
    BOOST_TEST(size_and_resolution(applied(uniform_for(scans, 50), page)) == "150x200 at 50x50");
  }
  const std::vector photos{black_page(300, 380, 72, 72), black_page(280, 400, 72, 72)};
  for (const Picture& page : photos)
    BOOST_TEST(size_and_resolution(applied(uniform_for(photos), page)) == "300x400 at 72x72");
  CHECK_REFUSED(uniform_for({}).get(), ARGUMENT, "must first hold a page");
}

BOOST_AUTO_TEST_CASE(a_jpeg_that_only_gets_a_resolution_loses_nothing) {
  run("convert -size 320x480 plasma: -density 72 in.jpg");
  BOOST_TEST(run_job(on_paper("2x3in"), "in.jpg", "out.jpg").results == "c");
  BOOST_TEST(has_same_samples("in.jpg", "", "out.jpg"));
  BOOST_TEST(pixGetXRes(Picture(pixRead("out.jpg"))) == 160);
}

BOOST_AUTO_TEST_CASE(bad_sizes_are_refused) {
  for (const char* size : {"A11", "210", "210x", "x297mm", "0x5in", "1.2.3x4in", "5x7cm", "-5x7in", "5x7x9"})
    CHECK_REFUSED(pixwarpPaperCreate(size, 0), ARGUMENT, "the paper is");
  for (const double dpi : {-1.0, 0.5, 1e9, HUGE_VAL, std::nan("")})
    CHECK_REFUSED(pixwarpPaperCreate("A4", dpi), ARGUMENT, "resolution");
  CHECK_REFUSED(pixwarpPaperCreate(nullptr, 0), ARGUMENT, "neither");
  CHECK_REFUSED(pixwarpJobApply(on_paper("A0", 50000), black_page(10, 10, 100, 100)), LIMIT, "");
}

BOOST_AUTO_TEST_SUITE_END()
