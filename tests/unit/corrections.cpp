// Where Leptonica is wrong, the right value. docs/leptonica.md lists these in the same order.
#include <cmath>
#include <numbers>

#include "support/checks.h"
#include "support/random.h"

using namespace testing;

namespace {

constexpr auto pi = std::numbers::pi_v<float>;

Picture filled(int width, int height, int depth, l_uint32 value) {
  return draw(width, height, depth, [=](int, int) { return value; });
}

Picture mapped_to(int depth, const std::vector<l_uint32>& colours) {
  Picture picture = draw(20, 20, depth, [&](int x, int) { return x % colours.size(); });
  PIXCMAP* colormap = pixcmapCreate(depth);
  for (const l_uint32 colour : colours) {
    const auto byte = [=](int shift) { return static_cast<int>(colour >> shift & 255); };
    pixcmapAddRGBA(colormap, byte(24), byte(16), byte(8), byte(0));
  }
  pixSetColormap(picture, colormap);
  return picture;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(corrections)

BOOST_AUTO_TEST_CASE(the_last_row_is_interpolated_from_itself) {
  const Picture source = draw(4, 3, 8, [](int, int y) { return 100 * y; });
  std::vector<float> half_down = {1, 0, 0, 0, 1, 0.5F};
  const Picture result = pixAffine(source, half_down.data(), white);
  BOOST_TEST(pixel(result, 1, 1) == 150U);
  BOOST_TEST(pixel(result, 1, 2) == 200U);
}

BOOST_AUTO_TEST_CASE(equal_points_change_nothing_and_whole_pixel_shifts_are_exact) {
  Random random(2);
  const Picture source = random.image(gray8, 200, 150);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<float> from = {10, 10, 170, 10, 170, 120, 10, 120};
    for (float& coordinate : from) coordinate += static_cast<float>(random.below(160)) / 8;
    const int dx = trial % 2 * random.integer(-9, 9);
    const int dy = trial % 2 * random.integer(-9, 9);
    const Picture expected = pixTranslate(nullptr, source, dx, dy, white);
    for (const auto warp : {pixProjectivePta, pixBilinearPta, pixAffinePta}) {
      if (warp == pixAffinePta) from.resize(6);
      const Points points = points_of(from);
      const Points moved = ptaTranslate(points, static_cast<float>(dx), static_cast<float>(dy));
      CHECK_SAME(Picture(warp(source, moved, points, white)), expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_shift_wider_than_the_row_leaves_the_fill) {
  for (const int shift : {41, -41, 100'000, INT32_MIN, INT32_MAX}) {
    const Picture picture = filled(40, 3, 8, 7);
    BOOST_TEST(pixRasteropHip(picture, 1, 1, shift, white) == 0);
    CHECK_SAME(picture, draw(40, 3, 8, [](int, int y) { return y == 1 ? 255 : 7; }));
  }
}

BOOST_AUTO_TEST_CASE(degenerate_points_are_refused_by_their_cause) {
  const Points good = points_of({0, 0, 9, 0, 0, 9});
  const Points square = points_of({0, 0, 9, 0, 9, 9, 0, 9});
  float* vc = nullptr;
  CHECK_REFUSED(getAffineXformCoeffs(points_of({0, 0, 1, 1, 5, 5}), good, &vc), DEGENERATE, "collinear");
  CHECK_REFUSED(getAffineXformCoeffs(good, points_of({0, 0, 1, 1, 5, 5}), &vc), DEGENERATE, "collinear");
  CHECK_REFUSED(getAffineXformCoeffs(points_of({1, 2, 1, 2, 5, 5}), good, &vc), DEGENERATE, "repeat");
  CHECK_REFUSED(getAffineXformCoeffs(points_of({NAN, 0, 9, 0, 0, 9}), good, &vc), ARGUMENT, "finite");
  CHECK_REFUSED(getProjectiveXformCoeffs(points_of({0, 0, 1, 1, 2, 2, 0, 9}), square, &vc), DEGENERATE,
                "collinear");
  CHECK_REFUSED(getBilinearXformCoeffs(points_of({0, 0, 1, 1, 2, 2, 3, 3}), square, &vc), DEGENERATE,
                "collinear");
  std::vector<float> flat = {1, 2, 0, 2, 4, 0};
  CHECK_REFUSED(affineInvertXform(flat.data(), &vc), DEGENERATE, "singular");
  BOOST_TEST(vc == nullptr);
}

BOOST_AUTO_TEST_CASE(the_result_gains_the_fill_colour_and_the_source_does_not) {
  const Picture source = mapped_to(4, {0x804020ff, 0x204080ff});
  std::vector<float> shift = {1, 0, -5, 0, 1, 0};
  const Picture result = pixAffineSampled(source, shift.data(), white);
  BOOST_TEST(pixcmapGetCount(pixGetColormap(source)) == 2);
  BOOST_TEST(colour_at(result, 0, 0) == 0xffffffffU);
  BOOST_TEST(colour_at(result, 5, 0) == 0x804020ffU);
}

BOOST_AUTO_TEST_CASE(shear_angles_repeat_every_half_turn_and_tiny_ones_change_nothing) {
  const Picture source = Random(6).image(binary, 90, 70);
  for (const auto shear : {pixHShear, pixVShear}) {
    CHECK_SAME(Picture(shear(nullptr, source, 30, 1e-10F, white)), source);
    CHECK_SAME(Picture(shear(nullptr, source, 30, 2, white)),
               Picture(shear(nullptr, source, 30, 2 - pi, white)));
  }
}

BOOST_AUTO_TEST_CASE(interpolated_shears_and_the_fast_rotation_keep_alpha) {
  const Picture source = filled(30, 30, 32, 0x10203080);
  pixSetSpp(source, 4);
  BOOST_TEST(colour_at(Picture(pixHShearLI(source, 0, 0.1F, white)), 15, 15) == 0x10203080U);
  BOOST_TEST(colour_at(Picture(pixVShearLI(source, 0, 0.1F, white)), 15, 15) == 0x10203080U);
  BOOST_TEST(colour_at(Picture(pixRotateAMColorFast(source, 0.1F, 0)), 12, 12) == 0x10203080U);
}

BOOST_AUTO_TEST_CASE(sixteen_bit_gray_is_sampled_and_interpolated) {
  const Picture source = draw(9, 4, 16, [](int x, int) { return 7001 * x; });
  std::vector<float> shift = {1, 0, 0.75F, 0, 1, 0};
  BOOST_TEST(pixel(Picture(pixAffineSampled(source, shift.data(), white)), 7, 1) == 7001U * 8);
  BOOST_TEST(pixel(Picture(pixAffine(source, shift.data(), white)), 7, 1) == 7001U * 31 / 4);
}

BOOST_AUTO_TEST_CASE(the_sequential_warp_takes_a_mirror) {
  const Picture source = Random(9).image(binary, 41, 30);
  CHECK_SAME(Picture(pixAffineSequential(source, points_of({40, 0, 0, 29, 0, 0}),
                                         points_of({0, 0, 40, 29, 40, 0}), 0, 0)),
             Picture(pixFlipLR(nullptr, source)));
}

BOOST_AUTO_TEST_CASE(a_quarter_turn_swaps_the_resolutions) {
  const Picture fax = pixCreate(20, 10, 1);
  pixSetResolution(fax, 204, 98);
  const Picture turned = pixRotate90(fax, 1);
  BOOST_TEST(pixGetXRes(turned) == 98);
  BOOST_TEST(pixGetYRes(turned) == 204);
}

BOOST_AUTO_TEST_CASE(borders_clipping_and_conversion_keep_alpha) {
  const Picture source = filled(9, 9, 32, 0x10203080);
  pixSetSpp(source, 4);
  BOOST_TEST(colour_at(Picture(pixAddBorder(source, 2, 0)), 4, 4) == 0x10203080U);
  BOOST_TEST(colour_at(Picture(pixClipRectangle(source, OneBox(boxCreate(1, 1, 3, 3)), nullptr)), 1, 1) ==
             0x10203080U);
  BOOST_TEST(colour_at(Picture(pixConvertTo8(mapped_to(4, {0x10203080}), 1)), 0, 0) == 0x10203080U);
}

BOOST_AUTO_TEST_CASE(a_border_uses_an_index_that_the_colormap_has) {
  BOOST_TEST(pixel(Picture(pixAddBorder(mapped_to(8, {0x102030ff, 0x405060ff}), 1, 200)), 0, 0) == 1U);
}

BOOST_AUTO_TEST_CASE(a_one_bit_colormap_is_respected) {
  const Picture source = mapped_to(1, {0x000000ff, 0xffffffff});
  BOOST_TEST(pixel(Picture(pixConvertTo8(source, 0)), 0, 0) == 0U);
  BOOST_TEST(colour_at(Picture(pixConvertTo32(source)), 1, 0) == 0xffffffffU);
  const Picture turned = pixRotateBySampling(source, 10, 10, 0.7F, black);
  BOOST_TEST(colour_at(turned, 0, 0) == 0x000000ffU);
  BOOST_TEST(colour_at(turned, 10, 10) == colour_at(source, 10, 10));
}

BOOST_AUTO_TEST_CASE(scaling_keeps_resolution_alpha_and_the_side_that_is_left) {
  const Picture source = filled(101, 41, 32, 0x10203080);
  pixSetSpp(source, 4);
  pixSetResolution(source, 300, 300);
  BOOST_TEST(pixGetXRes(Picture(pixScaleGeneral(source, 0.8F, 0.8F, 0.3F, 4))) == 240);
  BOOST_TEST(colour_at(Picture(pixScaleSmooth(source, 0.5F, 0.5F)), 50, 20) == 0x10203080U);
  BOOST_TEST(pixGetWidth(Picture(pixScaleSmooth(source, 0.5F, 0.001F))) == 51);
}

BOOST_AUTO_TEST_CASE(a_box_is_bounded_rightly_at_any_angle_and_keeps_its_index) {
  const Boxes boxes = boxaCreate(0);
  boxaAddBox(boxes, boxCreate(900, 900, 5, 5), L_INSERT);
  boxaAddBox(boxes, boxCreate(10, 20, 31, 11), L_INSERT);
  std::vector<float> half_turn = {-1, 0, 100, 0, -1, 100};
  const Boxes turned = boxaAffineTransform(boxes, half_turn.data());
  std::vector<int> found(4);
  boxaGetBoxGeometry(turned, 1, found.data(), &found[1], &found[2], &found[3]);
  BOOST_TEST(found == (std::vector{60, 70, 31, 11}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_SUITE_END()
