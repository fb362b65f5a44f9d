#include <array>
#include <cmath>

#include "support/checks.h"
#include "support/files.h"
#include "support/print.h"

using namespace testing;

namespace {

struct Crooked {
  Picture page = turned(sample_page(), 5);
  DeskewOptions options = pixwarpDeskewOptionsCreate();

  Picture deskewed(PIX* source) const { return pixwarpDeskew(source, options); }
};

int ink_in(PIX* bits) {
  l_int32 count = 0;
  pixCountPixels(bits, &count, nullptr);
  return count;
}

using Sides = std::array<l_int32, 4>;

Sides mapped_box(decltype(pixwarpTransformMapBox) map, PIXWARP_TRANSFORM* transform, Sides box) {
  BOOST_REQUIRE(map(transform, box[0], box[1], box[2], box[3], &box[0], &box[1], &box[2], &box[3]) == 0);
  return box;
}

Picture clipped(PIX* pix, Sides box) {
  return pixClipRectangle(pix, OneBox(boxCreate(box[0], box[1], box[2], box[3])), nullptr);
}

// The text in two values of a 4 bpp image, whose colormap has room to spare.
Picture with_colours(PIX* bits, const std::vector<l_uint32>& colours) {
  Picture page =
      draw(pixGetWidth(bits), pixGetHeight(bits), 4, [&](int x, int y) { return pixel(bits, x, y); });
  PIXCMAP* colormap = pixcmapCreate(4);
  for (const l_uint32 colour : colours)
    pixcmapAddColor(colormap, colour >> 16, colour >> 8 & 255, colour & 255);
  pixSetColormap(page, colormap);
  return page;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(deskew_options, Crooked)

BOOST_AUTO_TEST_CASE(the_defaults_are_those_of_pix_deskew) {
  const Picture gray = pixConvertTo8(page, 1);
  CHECK_SAME(deskewed(page), Picture(pixDeskew(page, 0)));
  CHECK_SAME(Picture(pixwarpDeskew(gray, nullptr)), Picture(pixDeskew(gray, 0)));
  CHECK_SAME(Picture(pixDeskewBoth(page, 0)), Picture(pixDeskew(page, 0)));
}

BOOST_AUTO_TEST_CASE(a_level_page_gets_the_identity_and_a_clone) {
  const Picture level = sample_page();
  const Correction found = pixwarpFindCorrection(level, nullptr);
  BOOST_TEST(pixwarpCorrectionGetDegrees(found) == 0);
  BOOST_TEST(pixwarpCorrectionGetConfidence(found) >= 3);
  BOOST_TEST(Picture(pixwarpCorrectionApply(found, level)).get() == level.get());
  const Sides box{3, 4, 5, 6};
  BOOST_TEST(mapped_box(pixwarpTransformMapBox, Mapping(pixwarpCorrectionGetTransform(found)), box) == box);
}

BOOST_AUTO_TEST_CASE(a_page_beyond_the_largest_angle_is_left_but_still_turned_upright) {
  pixwarpDeskewOptionsSetMaxAngle(options, 4.8);
  BOOST_TEST(deskewed(page).get() == page.get());
  BOOST_TEST(pixwarpCorrectionGetConfidence(Correction(pixwarpFindCorrection(page, options))) == 0);
  pixwarpDeskewOptionsSetOrient(options, 1);
  CHECK_SAME(deskewed(Picture(pixRotateOrth(page, 3))), page);
  pixwarpDeskewOptionsSetMaxAngle(options, 5.2);
  BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(Correction(pixwarpFindCorrection(page, options))) + 5) <
             0.05);
}

BOOST_AUTO_TEST_CASE(the_transform_says_where_everything_went) {
  pixwarpDeskewOptionsSetOrient(options, 1);
  for (int round = 0; round < 8; ++round) {
    pixwarpDeskewOptionsSetCanvas(options, round / 4);
    const Picture lying = pixRotateOrth(page, round % 4);
    const Correction found = pixwarpFindCorrection(lying, options);
    BOOST_TEST(pixwarpCorrectionGetQuarterTurns(found) == (8 - round) % 4);
    BOOST_TEST(pixwarpCorrectionGetOrientationConfidence(found) >= 3);

    const Picture mask = pixCreateTemplate(lying);
    rule(mask, 300, 400, 90, 30);
    const Picture moved = pixwarpCorrectionApply(found, mask);
    l_int32 width = 0;
    l_int32 height = 0;
    pixwarpCorrectionGetSize(found, &width, &height);
    BOOST_TEST((width == pixGetWidth(moved) && height == pixGetHeight(moved) && width < height));

    const Mapping transform = pixwarpCorrectionGetTransform(found);
    const Sides there = mapped_box(pixwarpTransformMapBox, transform, {300, 400, 90, 30});
    BOOST_TEST(ink_in(clipped(moved, there)) == ink_in(moved));
    BOOST_TEST(there[2] * there[3] < 95 * 41);
    BOOST_TEST(ink_in(clipped(mask, mapped_box(pixwarpTransformMapBoxBack, transform, there))) == 90 * 30);
  }
}

BOOST_AUTO_TEST_CASE(a_fitted_canvas_cuts_nothing_off) {
  const Picture full_bleed = pixCreateTemplate(page);
  pixSetAll(full_bleed);
  const auto share_kept = [&] {
    const Picture result =
        pixwarpCorrectionApply(Correction(pixwarpFindCorrection(page, options)), full_bleed);
    return 1.0 * ink_in(result) / ink_in(full_bleed);
  };
  BOOST_TEST(share_kept() < 0.97);
  pixwarpDeskewOptionsSetCanvas(options, PIXWARP_CANVAS_FIT);
  BOOST_TEST(std::abs(share_kept() - 1) < 1e-4);
}

BOOST_AUTO_TEST_CASE(the_corners_take_a_colour_or_the_papers) {
  const Picture cream = with_colours(page, {0xf0e0c0, 0x202040});
  BOOST_TEST(colour_at(deskewed(cream), 0, 0) == 0xffffffff);
  pixwarpDeskewOptionsSetFill(options, PIXWARP_FILL_COLOR, 0x102030ff);
  BOOST_TEST(colour_at(deskewed(cream), 0, 0) == 0x102030ff);
  pixwarpDeskewOptionsSetFill(options, PIXWARP_FILL_PAPER, 0);
  BOOST_TEST(colour_at(deskewed(cream), 0, 0) == 0xf0e0c0ff);
  BOOST_TEST(colour_at(deskewed(Picture(pixAddBorder(Picture(pixConvertTo32(cream)), 150, 0))), 0, 0) ==
             0xf0e0c0ff);
  BOOST_TEST(colour_at(deskewed(page), 0, 0) == 0xffffffff);
  BOOST_TEST(colour_at(deskewed(Picture(pixInvert(nullptr, page))), 0, 0) == 0xff);
}

BOOST_AUTO_TEST_CASE(the_filter_is_the_general_warps) {
  const Picture gray = pixConvertTo8(page, 0);
  const Options warp = pixwarpOptionsCreate();
  for (const int filter : {PIXWARP_FILTER_NEAREST, PIXWARP_FILTER_BICUBIC}) {
    pixwarpDeskewOptionsSetFilter(options, filter);
    pixwarpOptionsSetFilter(warp, filter);
    const Mapping transform = pixwarpCorrectionGetTransform(Correction(pixwarpFindCorrection(gray, options)));
    BOOST_TEST(largest_colour_error(deskewed(gray), Picture(pixwarpWarp(nullptr, gray, transform, warp,
                                                                        nullptr, nullptr))) == 0);
  }
}

BOOST_AUTO_TEST_CASE(every_kind_of_image_can_keep_its_depth_and_colormap) {
  const Picture small = clipped(page, {300, 300, 500, 200});
  pixwarpDeskewOptionsSetKeepDepth(options, 1);
  for (int filter = PIXWARP_FILTER_DEFAULT; filter <= PIXWARP_FILTER_LANCZOS3; ++filter) {
    pixwarpDeskewOptionsSetFilter(options, filter);
    const Correction found = pixwarpFindCorrection(small, options);
    BOOST_REQUIRE(pixwarpCorrectionGetDegrees(found) != 0);
    for (const Kind kind : kinds_in(all_kinds)) {
      const Picture source = Random(kind).image(kind, 500, 200);
      const Picture result = pixwarpCorrectionApply(found, source);
      BOOST_TEST(pixGetDepth(result) == pixGetDepth(source));
      BOOST_TEST(pixGetSpp(result) == pixGetSpp(source));
      BOOST_TEST(pixcmapGetCount(pixGetColormap(result)) == pixcmapGetCount(pixGetColormap(source)));
    }
  }
}

BOOST_AUTO_TEST_CASE(kept_grays_are_blended_and_kept_colours_are_not) {
  const Picture grays = with_colours(page, {0xffffff, 0x000000, 0x555555, 0xaaaaaa});
  const Picture colours = with_colours(page, {0xffffff, 0x000000, 0x808090});
  const Picture blended = deskewed(grays);
  BOOST_TEST(pixGetDepth(deskewed(colours)) == 32);
  pixwarpDeskewOptionsSetKeepDepth(options, 1);
  BOOST_TEST(largest_colour_error(deskewed(grays), blended) == 0x55 / 2);
  const Picture kept = deskewed(colours);
  BOOST_TEST(largest_colour_error(kept, Picture(pixConvertTo32(Picture(pixConvertTo1(kept, 128))))) == 0);
}

BOOST_AUTO_TEST_CASE(a_fax_is_straightened_on_paper) {
  const Picture sheet = sample_page();
  rule(sheet, 60, 100, 6, 1400);
  const Picture fax = pixConvertTo1(
      Picture(pixScale(Picture(pixConvertTo8(turned(sheet, 3), 0)), 204.0F / 150, 98.0F / 150)), 160);
  pixSetResolution(fax, 204, 98);
  float in_pixels = 0;
  pixFindSkew(fax, &in_pixels, nullptr);
  BOOST_TEST(std::abs(in_pixels + 1.442) < 0.05);

  pixwarpDeskewOptionsSetOrient(options, 1);
  for (const int turns : {0, 1}) {
    const Picture lying = pixRotateOrth(fax, turns);
    BOOST_TEST(std::abs(pixwarpCorrectionGetDegrees(Correction(pixwarpFindCorrection(lying, options))) + 3) <
               0.05);
    for (const Picture& level : {deskewed(lying), Picture(pixDeskew(fax, 0))}) {
      BOOST_TEST((pixGetXRes(level) == 204 && pixGetYRes(level) == 98));
      BOOST_TEST(ink_in(clipped(level, {84, 80, 3, 880})) == 3 * 880, "the rule is not plumb");
    }
  }
}

BOOST_AUTO_TEST_CASE(boxes_map_through_any_transform) {
  const auto from = [](std::array<double, 9> matrix) {
    return Mapping(pixwarpTransformFromMatrix(matrix.data()));
  };
  const Mapping zoom = from({2, 0, -19.5, 0, 2, 0.5, 0, 0, 1});
  BOOST_TEST(mapped_box(pixwarpTransformMapBox, zoom, {1, 2, 3, 4}) == (Sides{-18, 4, 6, 8}));
  BOOST_TEST(mapped_box(pixwarpTransformMapBoxBack, zoom, {-17, 4, 4, 8}) == (Sides{1, 2, 3, 4}));
  l_int32 x = 0;
  CHECK_REFUSED(pixwarpTransformMapBox(zoom, 0, 0, 0, 5, &x, &x, &x, &x), ARGUMENT, "sides of 1 or more");
  CHECK_REFUSED(pixwarpTransformMapBox(zoom, 2'000'000'000, 0, 5, 5, &x, &x, &x, &x), ARGUMENT, "32-bit");
  CHECK_REFUSED(pixwarpTransformMapBox(from({1, 0, 0, 0, 1, 0, -0.01, 0, 1}), 90, 0, 20, 5, &x, &x, &x, &x),
                DEGENERATE, "horizon");
}

BOOST_AUTO_TEST_CASE(bad_options_are_refused) {
  for (const double degrees : {-1.0, 46.0, std::nan("")})
    CHECK_REFUSED(pixwarpDeskewOptionsSetMaxAngle(options, degrees), ARGUMENT, "0 to 45");
  CHECK_REFUSED(pixwarpDeskewOptionsSetCanvas(options, 9), ARGUMENT, "PIXWARP_CANVAS_");
  CHECK_REFUSED(pixwarpDeskewOptionsSetFill(options, 9, 0), ARGUMENT, "PIXWARP_FILL_");
  CHECK_REFUSED(pixwarpDeskewOptionsSetFilter(options, 9), ARGUMENT, "PIXWARP_FILTER_");
  CHECK_REFUSED(pixwarpDeskewOptionsSetOrient(nullptr, 1), ARGUMENT, "options is NULL");
  CHECK_REFUSED(pixwarpCorrectionApply(nullptr, page), ARGUMENT, "correction is NULL");
  CHECK_REFUSED(pixwarpCorrectionApply(Correction(pixwarpFindCorrection(page, options)), blank_page()),
                ARGUMENT, "1275 x 1650");
}

BOOST_AUTO_TEST_SUITE_END()
