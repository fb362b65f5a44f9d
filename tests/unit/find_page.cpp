#include <cmath>

#include "support/captures.h"
#include "support/checks.h"
#include "support/documents.h"
#include "support/print.h"

using namespace testing;

namespace {

constexpr int photo_width = 600;
constexpr int photo_height = 800;

l_uint32 tinted(double level, double green = 1, double blue = 1) {
  const auto part = [&](double share) { return static_cast<l_uint32>(level * share); };
  return part(1) << 24 | part(green) << 16 | part(blue) << 8;
}

Picture ground_of(const std::function<l_uint32(int, int)>& colour_at) {
  return draw(photo_width, photo_height, 32, colour_at);
}

Picture plain_ground(int level) {
  return ground_of([&](int, int) { return tinted(level); });
}

Picture planks() {
  return ground_of([](int x, int y) {
    const double across = x + 0.1 * y;
    return tinted(
        std::fmod(across, 130) < 3 ? 70 : 170 + 12 * std::sin(across * 0.7) + 9 * std::sin(across * 0.13),
        0.75, 0.5);
  });
}

struct Photographed : InScratchFolder {
  Picture sheet = pixConvertTo32(Picture(pixScale(Picture(pixConvertTo8(sample_page(), 0)), 0.4F, 0.4F)));
  double proportion = 1.0 * pixGetWidth(sheet) / pixGetHeight(sheet);
  Corners corners = seen_by_camera(photo_width, photo_height, proportion, {20, -12, 7}, 0.65);

  double error_in(PIX* photo) const {
    return corner_error(Correction(pixwarpFindRectification(photo, 0, 0)), corners);
  }
};

DeskewOptions page_canvas() { return canvas_of(PIXWARP_CANVAS_PAGE); }

// At 1 bpp, with the sample page's top left at (x, y).
Picture on_black_bed(int x, int y) {
  Picture scan = pixCreate(1500, 1900, 1);
  pixSetAll(scan);
  pixRasterop(scan, x, y, 1275, 1650, PIX_SRC, sample_page(), 0, 0);
  return scan;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(find_page, Photographed)

BOOST_AUTO_TEST_CASE(the_corners_and_true_proportions_are_found_from_any_side) {
  Random random(5);
  for (const Picture& ground : {plain_ground(30), plain_ground(228), planks()}) {
    corners = seen_by_camera(photo_width, photo_height, proportion,
                             {random.real(20, 32), random.real(-25, 25), random.real(-25, 25)},
                             random.real(0.4, 0.6));
    const Correction found = pixwarpFindRectification(laid_on(ground, sheet, corners), 0, 0);
    BOOST_TEST(corner_error(found, corners) < 1);
    BOOST_TEST(pixwarpCorrectionGetConfidence(found) >= 3);
    const auto [width, height] = result_size(found);
    BOOST_TEST(std::abs(width / (height * proportion) - 1) < 0.015);
  }
}

BOOST_AUTO_TEST_CASE(the_page_is_drawn_out_to_its_edges_at_the_size_asked_for) {
  const Picture photo = laid_on(plain_ground(30), sheet, corners);
  const Picture flat = pixwarpCorrectionApply(Correction(pixwarpFindRectification(photo, 510, 660)), photo);
  const auto reduced = [](PIX* pix) {
    return Picture(pixScaleAreaMap(Picture(pixClipRectangle(pix, OneBox(boxCreate(3, 3, 504, 654)), nullptr)),
                                   0.125F, 0.125F));
  };
  BOOST_TEST(largest_colour_error(reduced(flat), reduced(sheet)) < 25);
  BOOST_TEST(std::abs(result_size(Correction(pixwarpFindRectification(photo, 255, 0))).second - 330) <= 3);
  CHECK_REFUSED(pixwarpFindRectification(photo, 1, 0), ARGUMENT, "at least 2");
  CHECK_REFUSED(pixwarpJobCreateAutoRectify(0, -5), ARGUMENT, "at least 2");
}

BOOST_AUTO_TEST_CASE(a_finger_a_shadow_and_a_corner_out_of_view_are_seen_past) {
  const Picture photo = laid_on(planks(), sheet, corners);
  paint(photo, 0, 380, 150, 45, tinted(200, 0.7, 0.6));
  BOOST_TEST(error_in(ground_of([&](int x, int y) {
               return x + 2 * y < 1000 ? pixel(photo, x, y) : pixel(photo, x, y) >> 1 & 0x7f7f7f00;
             })) < 1.5);
  corners = {-25, 130, 470, 40, 570, 660, 70, 750};
  BOOST_TEST(error_in(laid_on(planks(), sheet, corners)) < 1.5);
}

BOOST_AUTO_TEST_CASE(neither_a_printed_frame_nor_a_band_of_colour_nor_a_mat_is_taken_for_the_edge) {
  const Picture mat = planks();
  paint(mat, 25, 30, 550, 740, tinted(110, 1.2, 1.4));
  BOOST_TEST(error_in(laid_on(mat, sheet, corners)) < 1);
  const Picture banded = pixCopy(nullptr, sheet);
  paint(banded, 0, 0, 510, 110, tinted(200, 0.3, 0.3));
  BOOST_TEST(error_in(laid_on(plain_ground(40), banded, corners)) < 1);
  for (const int far : {0, 1}) {
    paint(sheet, 20, 20 + far * 614, 470, 6, 0);
    paint(sheet, 20 + far * 464, 20, 6, 620, 0);
  }
  BOOST_TEST(error_in(laid_on(plain_ground(225), sheet, corners)) < 1);
}

BOOST_AUTO_TEST_CASE(the_jagged_edges_of_a_small_image_are_followed) {
  corners = seen_by_camera(450, 600, proportion, {20, -12, 12}, 0.65);
  BOOST_TEST(error_in(laid_on(Picture(pixCreate(450, 600, 32)), sheet, corners)) < 1.5);
}

BOOST_AUTO_TEST_CASE(a_curled_page_is_not_cut_at_a_rule) {
  paint(sheet, 0, 450, 510, 210, tinted(215));
  const Picture flat = laid_on(plain_ground(30), sheet, corners = {90, 100, 520, 100, 520, 700, 90, 700});
  BOOST_TEST(error_in(ground_of([&](int x, int y) {
               const double bow = 9 * std::max(1 - std::pow((y - 400) / 300.0, 2), 0.0);
               return pixel(flat, std::min(x + static_cast<int>(std::lround(bow)), photo_width - 1), y);
             })) < 2);
}

BOOST_AUTO_TEST_CASE(an_image_with_no_outline_is_kept_with_a_warning) {
  const Picture with_table = sample_page();
  frame(with_table, 100, 300, 1000, 900);
  for (const Picture& image :
       {planks(), with_table, laid_on(plain_ground(30), sheet, {2, 2, 597, 1, 598, 797, 1, 798})}) {
    Correction found;
    CHECK_WARNS(found = pixwarpFindRectification(image, 0, 0), "no page's outline was found");
    BOOST_TEST(pixwarpCorrectionChangesPage(found) == 0);
    BOOST_TEST(pixwarpCorrectionGetConfidence(found) == 0);
    BOOST_TEST(Points(pixwarpCorrectionGetCorners(found)).get() == nullptr);
    BOOST_TEST(Picture(pixwarpCorrectionApply(found, image)).get() == image.get());
  }
}

BOOST_AUTO_TEST_CASE(a_job_rectifies_each_page_that_has_an_outline_at_its_own_depth) {
  const Picture photo = pixConvertTo1(laid_on(plain_ground(30), sheet, corners), 128);
  pixWriteTiff("in.tif", photo, IFF_TIFF_G4, "w");
  pixWriteTiff("in.tif", sheet, IFF_TIFF_ZIP, "a");
  const Outcome outcome = run_job(pixwarpJobCreateAutoRectify(300, 400), "in.tif", "out.tif");
  BOOST_TEST(outcome.results == "ck");
  BOOST_TEST(outcome.messages.find("fills the image") != std::string::npos);
  BOOST_TEST(output_of("identify -format '%wx%h %z,' out.tif") == "300x400 1,510x660 8,");
}

BOOST_AUTO_TEST_CASE(the_page_canvas_crops_a_level_sheet_without_changing_a_pixel) {
  for (const auto& [x, y] : {std::pair(110, 90), {0, 0}}) {
    const Picture scan = on_black_bed(x, y);
    pixSetResolution(scan, pixGetXRes(sample_page()), pixGetYRes(sample_page()));
    CHECK_SAME(Picture(pixwarpDeskew(scan, page_canvas())), sample_page());
  }
}

BOOST_AUTO_TEST_CASE(the_page_canvas_straightens_and_crops_in_one_warp) {
  const Correction found = pixwarpFindCorrection(turned(on_black_bed(110, 120), 3, black), page_canvas());
  BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(found) + 3) < 0.1);
  BOOST_TEST(std::abs(result_size(found).first - 1275) <= 3);
  BOOST_TEST(std::abs(result_size(found).second - 1650) <= 3);
}

BOOST_AUTO_TEST_CASE(the_page_canvas_never_crops_away_print) {
  const Picture with_slip = on_black_bed(0, 0);
  pixRasterop(with_slip, 100, 1700, 600, 150, PIX_SRC, sample_page(), 100, 300);
  const Picture with_rule = sample_page();
  rule(with_rule, 0, 1620, 1275, 3);
  BOOST_TEST(result_size(Correction(pixwarpFindCorrection(with_slip, page_canvas()))).second >= 1850);
  BOOST_TEST(pixwarpCorrectionChangesPage(Correction(pixwarpFindCorrection(with_rule, page_canvas()))) == 0);
}

BOOST_AUTO_TEST_CASE(every_depth_gives_the_same_corners) {
  const Picture photo = laid_on(plain_ground(30), sheet, corners);
  const Picture gray = pixConvertTo8(photo, 0);
  const Picture deep =
      draw(photo_width, photo_height, 16, [&](int x, int y) { return pixel(gray, x, y) * 257; });
  for (const Picture& image : {gray, deep, Picture(pixConvertTo8(gray, 1))}) BOOST_TEST(error_in(image) < 1);
}

BOOST_AUTO_TEST_CASE(noise_of_any_kind_and_shape_is_kept) {
  Random random(2);
  for (const Kind kind : kinds_in(all_kinds)) {
    for (const auto& [width, height] :
         {std::pair(1, 1), {3, 4000}, {24, 24}, {200, 230}, {random.integer(25, 120), 70}}) {
      const Picture noise = random.image(kind, width, height);
      BOOST_TEST(pixwarpCorrectionChangesPage(Correction(pixwarpFindRectification(noise, 0, 0))) == 0);
      BOOST_TEST(Correction(pixwarpFindCorrection(noise, page_canvas())).get() != nullptr);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
