// Cutting spreads in two, and leaving other pages whole.
#include "support/captures.h"
#include "support/checks.h"
#include "support/print.h"
#include "support/steps.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

constexpr int whole_facing_page = 520;

// Two blocks of text on a wide, white sheet.
Picture two_blocks(uint64_t seed, int gap, bool has_heading = false) {
  Printer printer(seed);
  Picture sheet = pixCreate(1600, 1130, 1);
  const int width = (1400 - gap) / 2;
  for (const int x : {100, 1500 - width}) printer.text(sheet, x, 150, width, 850 / printer.leading());
  if (has_heading) printer.text(sheet, 500, 70, 600, 1);
  return sheet;
}

int black_pixels_in(PIX* page) {
  int count = 0;
  pixCountPixels(page, &count, nullptr);
  return count;
}

// How far the cut is from the gutter, at the top and the bottom of the book.
double miss_of(const Correction& left_half, double top_x, double top_y, double bottom_x, double bottom_y) {
  const Corners half = corners_of(left_half).value();
  const auto x_at = [&](double y) {
    return half[2] + (half[4] - half[2]) * (y - half[3]) / (half[5] - half[3]);
  };
  return std::max(std::abs(x_at(top_y) - top_x), std::abs(x_at(bottom_y) - bottom_x));
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(splitting_spreads, InScratchFolder)

BOOST_AUTO_TEST_CASE(an_open_book_is_cut_along_its_slanted_gutter) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    const Capture book = open_book(seed, whole_facing_page);
    const std::vector<Correction> halves = corrections_of(splitting(), book.image);
    BOOST_REQUIRE_EQUAL(halves.size(), 2);
    const Corners& at = book.page;
    BOOST_TEST(miss_of(halves[0], (at[0] + at[2]) / 2, (at[1] + at[3]) / 2, (at[4] + at[6]) / 2,
                       (at[5] + at[7]) / 2) < 2.5);
    BOOST_TEST(pixwarpCorrectionGetDoubts(halves[1]) == 0);
    const auto backward = corrections_of(pixwarpJobCreateSplit(PIXWARP_ORDER_RIGHT_TO_LEFT, 0), book.image);
    BOOST_TEST(corner_error(backward.at(0), corners_of(halves[1]).value()) == 0);
  }
}

BOOST_AUTO_TEST_CASE(the_halves_of_an_invisible_gutter_hold_each_pixel_once) {
  for (const double degrees : {0.0, 2.5, -6.0}) {
    const Picture spread = turned(two_blocks(1, 190), degrees);
    const PreparedPage page = pixwarpJobMeasure(splitting(), spread);
    BOOST_REQUIRE_EQUAL(pixwarpPageGetPartCount(page), 2);
    const int left = black_pixels_in(Picture(pixwarpPageDrawPart(page, 0)));
    const int right = black_pixels_in(Picture(pixwarpPageDrawPart(page, 1)));
    BOOST_TEST(left + right == black_pixels_in(spread));
    const Picture level_left =
        pixClipRectangle(two_blocks(1, 190), OneBox(boxCreate(0, 0, 800, 1130)), nullptr);
    BOOST_TEST(std::abs(left - black_pixels_in(level_left)) < left / 50);
  }
}

BOOST_AUTO_TEST_CASE(a_blank_page_is_a_page_too) {
  const Picture copy = bed_of(1000, 700, 0xe8dcc000);
  lay(copy, 500, 0, printed_leaf(0, 500, 650));
  paint(copy, 494, 0, 12, 650, 0x20202000);
  paint(copy, 0, 650, 1000, 50, 0x20202000);
  BOOST_TEST(corrections_of(splitting(), copy).size() == 2);
}

BOOST_AUTO_TEST_CASE(columns_tables_pictures_and_strips_of_a_facing_page_stay_whole) {
  const Picture ruled = two_blocks(2, 50);
  rule(ruled, 799, 140, 3, 870);
  const Picture table = two_blocks(3, 190);
  for (int y = 140; y < 1000; y += 100) rule(table, 90, y, 1420, 3);
  const Picture fence = draw(900, 600, 8, [](int x, int y) { return x % 150 < 4 ? 20 : 90 + y / 8; });
  const Picture on_white_bed = bed_of(1000, 700, 0xe8dcc000);
  paint(on_white_bed, 60, 30, 446, 626, 0x60585000);
  lay(on_white_bed, 63, 33, printed_leaf(0, 440, 620));
  const Picture upright_fax = at_resolution(two_blocks(1, 190), 204, 98);
  int number = 0;
  for (const Picture& page : {two_blocks(0, 50), ruled, table, two_blocks(1, 190, true), fence, on_white_bed,
                              upright_fax, open_book(0).image, open_book(1, 200).image,
                              receipt_on_a_card(2).image, Picture(pixRotateOrth(sample_page(), 1))}) {
    const std::vector<Correction> parts = corrections_of(splitting(), page);
    BOOST_TEST(parts.size() == 1, "page " << number);
    ++number;
    BOOST_TEST(pixwarpCorrectionChangesPage(parts[0]) == 0);
  }
}

BOOST_AUTO_TEST_CASE(a_gap_that_may_be_either_is_in_doubt_and_force_cuts_in_it) {
  BOOST_TEST(pixwarpCorrectionGetDoubts(correction_of(splitting(), two_blocks(0, 40))) == 0);
  const Picture unclear = two_blocks(0, 110);
  BOOST_TEST(pixwarpCorrectionGetDoubts(correction_of(splitting(), unclear)) == PIXWARP_DOUBT_GUTTER);
  for (const int gap : {40, 110}) {
    const std::vector<Correction> halves = corrections_of(splitting(true), two_blocks(0, gap));
    BOOST_REQUIRE_EQUAL(halves.size(), 2);
    BOOST_TEST(miss_of(halves[0], 800, 150, 800, 1000) < gap / 2.0);
  }
  for (const auto& [width, height] : {std::pair(2, 1), {3, 900}, {900, 2}, {200, 200}})
    BOOST_TEST(corrections_of(splitting(true), Picture(pixCreate(width, height, 8))).size() == 2);
  CHECK_REFUSED(pixwarpJobApply(splitting(true), unclear), ARGUMENT, "2 pages");
}

BOOST_AUTO_TEST_CASE(in_a_chain_each_half_is_levelled_by_itself) {
  const Picture spread = pixCreate(1800, 1130, 1);
  for (const auto& [x, degrees] : {std::pair(0, 2.0), {900, -1.5}}) {
    Printer printer(1);
    const Picture half = pixCreate(900, 1130, 1);
    printer.text(half, 130, 150, 640, 850 / printer.leading());
    pixRasterop(spread, x, 0, 900, 1130, PIX_SRC, turned(half, degrees), 0, 0);
  }
  const auto halves = corrections_of(splitting() >> Job(pixwarpJobCreateDeskew(nullptr)), spread);
  BOOST_REQUIRE_EQUAL(halves.size(), 2);
  BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(halves[0]) + 2) < 0.1);
  BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(halves[1]) - 1.5) < 0.1);
}

BOOST_AUTO_TEST_CASE(a_tiff_gains_pages_which_are_numbered_anew) {
  save("plain.tif", book_of({sample_page(), two_blocks(1, 190), sample_page()}));
  run("convert plain.tif -compress group4 book.tif");
  BOOST_TEST(run_job(splitting(), "book.tif", "out.tif").results == "kck");
  BOOST_TEST(output_of("tiffinfo out.tif | grep -o 'Page Number: .*' | cut -d' ' -f3 | xargs") ==
             "0-4 1-4 2-4 3-4");
  CHECK_SAME(Picture(pixReadTiff("out.tif", 3)), Picture(pixReadTiff("book.tif", 2)));
}

BOOST_AUTO_TEST_CASE(other_formats_get_numbered_files_which_replace_no_stranger) {
  pixWrite("in.png", two_blocks(1, 190), IFF_PNG);
  for (int time = 0; time < 2; ++time) BOOST_TEST(run_job(splitting(), "in.png", "a.png").results == "c");
  BOOST_TEST(output_of("ls *.png | xargs") == "a-1.png a-2.png in.png");
  save("b-2.png", bytes_of("mine"));
  CHECK_REFUSED(pixwarpJobRun(splitting(), "in.png", "b.png", nullptr, nullptr, nullptr), IO, "b-2.png");
  BOOST_TEST(files_here() == 4);
  const Document document = pixwarpDocumentOpen("in.png", 0);
  const DocumentWriter writer = pixwarpDocumentWriterCreate("b.png", PIXWARP_FORMAT_BY_NAME, 0);
  const PreparedPage page = pixwarpDocumentWriterPrepare(writer, document, 0, splitting());
  pixwarpDocumentWriterSetOverwrite(writer, 1);
  BOOST_TEST(pixwarpDocumentWriterAdd(writer, page) == 0);
  BOOST_TEST(pixwarpDocumentWriterFinish(writer) == 0);
  BOOST_TEST(pixwarpPageGetOutputName(page, 1) == std::string("b-2.png"));
  BOOST_TEST(load("b-2.png") == load("a-2.png"));
  const DocumentWriter in_memory = pixwarpDocumentWriterCreateMem(IFF_PNG, 0);
  CHECK_REFUSED(pixwarpDocumentWriterAddAll(in_memory, document, splitting(), nullptr, nullptr, nullptr),
                UNSUPPORTED, "only a TIFF");
}

BOOST_AUTO_TEST_CASE(real_spreads_are_cut_in_their_gutters_and_no_real_page_is_cut, NEEDS_REAL_PAGES) {
  const auto spreads = labelled_real_pages("spreads", "gutters.tsv");
  int right = 0;
  for (const auto& [path, gutter] : spreads) {
    const Picture spread = pixRead(path.c_str());
    const std::vector<Correction> halves = corrections_of(splitting(), spread);
    right += halves.size() == 2 && miss_of(halves[0], gutter[0], gutter[1], gutter[2], gutter[3]) <
                                       0.007 * pixGetWidth(spread)
                 ? 1
                 : 0;
  }
  BOOST_TEST(spreads.size() > 1);
  BOOST_TEST(right >= std::ssize(spreads) - 1);
  for (const auto& [path, outline] : labelled_real_pages("borders", "outlines.tsv"))
    BOOST_TEST(corrections_of(splitting(), Picture(pixRead(path.c_str()))).size() == 1, path);
}

BOOST_AUTO_TEST_SUITE_END()
