// Bars, folds, curls and grounds that look like a page's edges.
#include <algorithm>
#include <cmath>

#include "support/captures.h"
#include "support/checks.h"
#include "support/documents.h"

using namespace testing;

namespace {

void print_text(PIX* paper, int x, int y, int width, int height) {
  pixRasterop(paper, x, y, width, height, PIX_SRC & PIX_DST, Picture(pixConvertTo32(sample_page())), 250,
              400);
}

// Rows of paper that narrow or widen by a slope on each side, as a panel does that is folded up or down.
void paint_panel(PIX* photo, int x, int y, int width, int height, double slope, l_uint32 colour) {
  for (int row = 0; row < height; ++row) {
    const auto inset = static_cast<int>(slope * row);
    paint(photo, x + inset, y + row, width - 2 * inset, 1, colour);
  }
}

// A figure 8, which is too small to make a word.
void print_figure(PIX* paper, int x, int y, l_uint32 colour) {
  for (const int row : {0, 5, 10}) paint(paper, x, y + row, 8, 2, colour);
  for (const int column : {0, 6}) paint(paper, x + column, y, 2, 12, colour);
}

// One line of white figures, in groups of five.
void print_light_text(PIX* band, int x, int y, int length) {
  for (int place = 0; place < length; ++place) {
    if (place % 6 < 5) print_figure(band, x + 12 * place, y, 0xf0f0f000);
  }
}

// Smooth tones, between a dark gray and a middling one.
void print_picture(PIX* paper, int x, int y, int width, int height) {
  for (int row = 0; row < height; ++row) {
    for (int column = 0; column < width; ++column) {
      const auto level =
          static_cast<l_uint32>(100 + 40 * std::sin(column / 45.0) + 20 * std::cos(row / 30.0));
      pixSetPixel(paper, x + column, y + row, level * 0x01010100);
    }
  }
}

Corners corners_found_in(PIX* photo) {
  return corners_of(Correction(pixwarpFindRectification(photo, 0, 0))).value_or(Corners{});
}

std::pair<double, double> place_in_result(const PIXWARP_CORRECTION* correction, double x, double y) {
  pixwarpTransformMap(Mapping(pixwarpCorrectionGetTransform(correction)), x, y, &x, &y);
  return {x, y};
}

bool keeps(const PIXWARP_CORRECTION* correction, double x, double y) {
  const auto [across, down] = place_in_result(correction, x, y);
  return std::min(across, down) >= 0 && across < result_size(correction).first &&
         down < result_size(correction).second;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(false_edges)

BOOST_AUTO_TEST_CASE(a_printed_bar_is_not_a_gutter) {
  const Picture scan = bed_of(900, 1000);
  paint(scan, 40, 50, 860, 900, 0xf0f0f000);
  print_text(scan, 80, 100, 560, 800);
  paint(scan, 690, 50, 22, 900, 0x60606000);
  print_text(scan, 760, 100, 140, 800);
  const Correction found = pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(std::abs(result_size(found).first - 860) < 5);
}

BOOST_AUTO_TEST_CASE(a_word_keeps_a_flap_that_is_as_dark_as_the_table) {
  const Picture photo = bed_of(900, 1000, 0xa8a8c000);
  paint(photo, 150, 100, 600, 560, 0xf0f0e000);
  print_text(photo, 210, 160, 480, 440);
  paint_panel(photo, 150, 660, 600, 240, 1 / 3.0, 0xb0b0a000);
  print_text(photo, 300, 780, 60, 20);
  const Corners corners = corners_found_in(photo);
  BOOST_TEST(std::min(corners[5], corners[7]) > 890);
}

BOOST_AUTO_TEST_CASE(a_dim_panel_with_one_figure_is_joined_to_the_bright_one) {
  const Picture photo = bed_of(900, 1000, 0x80809000);
  paint_panel(photo, 120, 100, 660, 440, 0.15, 0xf0f0e000);
  print_text(photo, 230, 160, 440, 320);
  paint_panel(photo, 186, 540, 528, 360, -0.3, 0x50504800);
  print_figure(photo, 440, 800, 0x20202000);
  BOOST_TEST(corner_error(Correction(pixwarpFindRectification(photo, 0, 0)),
                          {120, 100, 780, 100, 822, 900, 78, 900}) < 8);
}

BOOST_AUTO_TEST_CASE(text_too_dim_for_words_keeps_a_panel_whose_edges_are_lost) {
  const Picture photo = bed_of(900, 1000, 0x70706800);
  paint(photo, 150, 100, 600, 400, 0xf0f0e000);
  print_text(photo, 210, 160, 480, 280);
  for (int row = 0; row < 12; ++row) {
    for (int column = 0; column < 32; ++column)
      print_figure(photo, 210 + 15 * column, 560 + 24 * row, 0x64645c00);
  }
  BOOST_TEST(keeps(Correction(pixwarpFindRectification(photo, 0, 0)), 450, 830));
}

BOOST_AUTO_TEST_CASE(a_side_moves_out_for_a_page_number_in_its_bulge_and_the_text_stays_level) {
  const Picture sheet = bed_of(700, 960);
  for (int x = 0; x < 700; ++x) paint(sheet, x, 0, 1, 900 + x * (700 - x) / 2500, 0x90908800);
  print_text(sheet, 70, 80, 560, 700);
  print_figure(sheet, 346, 905, 0x70706800);
  const Corners pose{200, 160, 800, 30, 830, 980, 170, 850};
  const Correction found = pixwarpFindRectification(laid_on(bed_of(1000, 1000), sheet, pose), 0, 0);
  const auto in_result = [&](double x, double y) {
    const Corners seen = through(outer_corners(sheet), pose, {x, y});
    return place_in_result(found, seen[0], seen[1]);
  };
  BOOST_TEST(in_result(350, 917).second < result_size(found).second);
  BOOST_TEST(std::abs(in_result(70, 780).second - in_result(630, 780).second) < 2.5);
}

BOOST_AUTO_TEST_CASE(a_rule_across_a_receipt_is_not_a_gutter) {
  const Picture photo = bed_of(900, 1000);
  paint(photo, 300, 0, 300, 1000, 0xf0f0e000);
  print_text(photo, 320, 0, 260, 860);
  paint(photo, 300, 880, 300, 20, 0xe6e6d600);
  paint(photo, 300, 887, 300, 6, 0x40404000);
  print_text(photo, 320, 930, 260, 70);
  BOOST_TEST(keeps(Correction(pixwarpFindRectification(photo, 0, 0)), 450, 980));
}

BOOST_AUTO_TEST_CASE(a_sheet_on_a_newspaper_may_have_two_sides_between_its_lines) {
  const Picture photo = bed_of(900, 1000, 0xc8c8c000);
  print_text(photo, 0, 0, 900, 1000);
  paint(photo, 0, 276, 900, 14, 0xc8c8c000);
  paint(photo, 0, 730, 900, 14, 0xc8c8c000);
  paint(photo, 250, 290, 400, 440, 0xf0f0e800);
  print_text(photo, 290, 330, 320, 360);
  const Correction found = pixwarpFindRectification(photo, 0, 0);
  BOOST_TEST(corner_error(found, {250, 290, 650, 290, 650, 730, 250, 730}) < 3);
  BOOST_TEST(pixwarpCorrectionGetDoubts(found) == PIXWARP_DOUBT_OUTLINE);
}

BOOST_AUTO_TEST_CASE(a_tinted_panel_amid_text_is_not_a_sheet_on_a_newspaper) {
  for (int top = 280; top < 320; top += 5) {
    const Picture scan = bed_of(900, 1000, 0xf0f0f000);
    paint(scan, 250, top, 400, 440, 0x20202000);
    paint(scan, 255, top + 5, 390, 430, 0xb8b8b800);
    print_text(scan, 80, 80, 740, 840);
    for (const int x : {255, 635}) paint(scan, x, top + 5, 10, 430, 0xb8b8b800);
    BOOST_TEST(keeps(Correction(pixwarpFindRectification(scan, 0, 0)), 90, 90));
  }
}

BOOST_AUTO_TEST_CASE(a_bare_mat_is_not_a_page) {
  const Picture photo = bed_of(600, 800, 0xb0906000);
  paint(photo, 60, 70, 480, 660, 0x30603000);
  const Correction found = pixwarpFindRectification(photo, 0, 0);
  BOOST_TEST(pixwarpCorrectionChangesPage(found) == 0);
  BOOST_TEST(pixwarpCorrectionGetDoubts(found) == PIXWARP_DOUBT_OUTLINE);
}

BOOST_AUTO_TEST_CASE(a_plain_patch_is_not_a_page_if_the_text_is_elsewhere) {
  const Picture scan = bed_of(700, 1000, 0xf0f0f000);
  paint(scan, 100, 100, 500, 500, 0xc0c0c000);
  paint(scan, 0, 800, 700, 200, 0xf0d03000);
  print_text(scan, 230, 870, 240, 40);
  BOOST_TEST(keeps(Correction(pixwarpFindRectification(scan, 0, 0)), 350, 890));
}

BOOST_AUTO_TEST_CASE(a_plate_that_runs_out_of_the_image_is_kept_with_its_caption) {
  for (const l_uint32 bed : {0x20202000U, 0x70707000U, 0xb0b0b000U}) {
    const Picture scan = bed_of(800, 1000, bed);
    paint(scan, 80, 0, 640, 920, 0xe8e0d000);
    print_picture(scan, 130, 0, 540, 560);
    print_text(scan, 160, 660, 400, 200);
    const Correction found = pixwarpFindRectification(scan, 0, 0);
    BOOST_TEST(keeps(found, 300, 5));
    BOOST_TEST(keeps(found, 400, 860));
  }
}

BOOST_AUTO_TEST_CASE(a_dark_band_with_light_text_is_part_of_the_page) {
  const Picture scan = bed_of(800, 1000, 0x70707000);
  paint(scan, 80, 0, 640, 880, 0xf0f0f000);
  paint(scan, 80, 0, 640, 130, 0x20202000);
  print_light_text(scan, 140, 40, 30);
  print_text(scan, 140, 240, 520, 600);
  for (const int canvas : {PIXWARP_CANVAS_PAGE, PIXWARP_CANVAS_CONTENT})
    BOOST_TEST(keeps(Correction(pixwarpFindCorrection(scan, canvas_of(canvas))), 300, 40));
}

BOOST_AUTO_TEST_CASE(a_band_along_the_side_of_the_image_is_backing_unless_it_has_light_text) {
  const Picture scan = bed_of(760, 1000, 0xf0f0f000);
  paint(scan, 0, 880, 760, 120, 0x20202000);
  print_text(scan, 100, 100, 560, 700);
  const auto keeps_band = [&](int canvas) {
    return keeps(Correction(pixwarpFindCorrection(scan, canvas_of(canvas))), 300, 960);
  };
  BOOST_TEST(!keeps_band(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(!keeps_band(PIXWARP_CANVAS_CONTENT));
  print_light_text(scan, 140, 950, 30);
  BOOST_TEST(keeps_band(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(keeps_band(PIXWARP_CANVAS_CONTENT));
}

BOOST_AUTO_TEST_CASE(a_sidebar_with_light_text_is_kept_though_the_backing_is_as_dark) {
  const Picture scan = bed_of(800, 1160, 0x30303000);
  paint(scan, 230, 0, 570, 1000, 0xf0f0f000);
  print_text(scan, 270, 80, 490, 840);
  for (const int y : {200, 300, 400}) print_light_text(scan, 20, y, 11);
  BOOST_TEST(keeps(Correction(pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_PAGE))), 20, 300));
}

BOOST_AUTO_TEST_CASE(a_picture_at_the_top_of_a_fed_sheet_is_not_backing) {
  const Picture scan = bed_of(760, 1080, 0x80808000);
  paint(scan, 0, 0, 760, 1000, 0xf0f0f000);
  print_picture(scan, 0, 0, 760, 280);
  print_text(scan, 100, 340, 560, 560);
  const Correction found = pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_PAGE));
  BOOST_TEST(std::abs(result_size(found).second - 1000) < 5);
}

BOOST_AUTO_TEST_CASE(content_may_lie_against_the_side_of_the_image) {
  const Picture scan = bed_of(700, 1000, 0xe8dcc000);
  print_text(scan, 100, 100, 500, 500);
  print_figure(scan, 346, 984, 0x20202000);
  BOOST_TEST(keeps(Correction(pixwarpFindCorrection(scan, canvas_of(PIXWARP_CANVAS_CONTENT))), 350, 995));
}

BOOST_AUTO_TEST_SUITE_END()
