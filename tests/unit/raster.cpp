// Whole-pixel moves, against their definitions a pixel at a time.
#include "support/checks.h"
#include "support/random.h"

using namespace testing;

namespace {

constexpr unsigned plain_kinds = binary | gray2 | gray4 | gray8 | gray16 | rgba;

struct Move {
  int64_t dx, dy, width, height, sx, sy;
};

Picture combined_by_definition(PIX* target, PIX* source, int op, const Move& move) {
  Picture result = pixCopy(nullptr, target);
  for (int y = 0; y < pixGetHeight(target); ++y) {
    for (int x = 0; x < pixGetWidth(target); ++x) {
      const int64_t u = x - move.dx + move.sx;
      const int64_t v = y - move.dy + move.sy;
      const bool in_area =
          x >= move.dx && x < move.dx + move.width && y >= move.dy && y < move.dy + move.height;
      const bool in_source = u >= 0 && v >= 0 && u < pixGetWidth(source) && v < pixGetHeight(source);
      if (!in_area || (!in_source && (op >> 2) != (op & 3))) continue;
      const l_uint32 s = in_source ? pixel(source, static_cast<int>(u), static_cast<int>(v)) : 0;
      const l_uint32 d = pixel(target, x, y);
      l_uint32 value = 0;
      for (int bit = 0; bit < pixGetDepth(target); ++bit)
        value |= (static_cast<l_uint32>(op) >> (2 * (s >> bit & 1) + (d >> bit & 1)) & 1) << bit;
      pixSetPixel(result, x, y, value);
    }
  }
  return result;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(raster)

BOOST_AUTO_TEST_CASE(all_sixteen_operations_clip_and_overlap_rightly) {
  Random random(1, Manner::wild);
  for (int i = 0; i < 1920; ++i) {
    const Kind kind = kinds_in(plain_kinds)[i / 16 % 6];
    const Picture target = random.image(kind, 1 + random.below(140), 9);
    const Picture source = i / 96 % 2 == 0 ? target : random.image(kind, 1 + random.below(140), 7);
    const int dx = random.integer(-9, 60);
    const int dy = random.integer(-2, 4);
    const int width = random.integer(1, 140);
    const int height = random.integer(1, 9);
    const int sx = random.integer(-9, 60);
    const int sy = random.integer(-2, 4);
    const Picture expected = combined_by_definition(target, source, i % 16, {dx, dy, width, height, sx, sy});
    BOOST_TEST(pixRasterop(target, dx, dy, width, height, i % 16, source, sx, sy) == 0);
    CHECK_SAME(target, expected);
  }
}

BOOST_AUTO_TEST_CASE(a_target_gets_the_same_result_whether_it_is_new_another_or_the_source) {
  const std::vector<std::function<PIX*(PIX*, PIX*)>> functions = {
      [](PIX* to, PIX* from) { return pixHShear(to, from, 9, 0.4F, white); },
      [](PIX* to, PIX* from) { return pixVShear(to, from, 9, -0.4F, black); },
      [](PIX* to, PIX* from) { return pixTranslate(to, from, 7, -3, white); },
      [](PIX* to, PIX* from) { return pixCopy(to, from); },
      pixInvert,
      pixFlipLR,
      pixFlipTB,
      pixRotate180};
  Random random(2);
  for (const auto& function : functions) {
    for (const Kind kind : kinds_in(all_kinds)) {
      const Picture source = random.image(kind, 75, 31);
      const Picture expected = function(nullptr, source);
      for (const Picture& target : {random.image(kind, 75, 31), random.image(mapped4, 5, 9), source}) {
        BOOST_TEST(function(target, source) == target.get());
        CHECK_SAME(target, expected);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(four_quarter_turns_and_two_flips_give_back_the_image) {
  Random random(3);
  for (const Kind kind : kinds_in(all_kinds)) {
    for (const Picture& source :
         {random.image(kind, 600, 37), random.image(kind, 1, 9), random.image(kind, 9, 1)}) {
      Picture turned = pixRotate90(source, 1);
      BOOST_TEST(pixel(turned, pixGetHeight(source) - 1, 0) == pixel(source, 0, 0));
      for (int i = 0; i < 3; ++i) turned = pixRotate90(turned, 1);
      CHECK_SAME(turned, source);
      for (const auto flip : {pixFlipLR, pixFlipTB})
        CHECK_SAME(Picture(flip(nullptr, Picture(flip(nullptr, source)))), source);
    }
  }
}

BOOST_AUTO_TEST_CASE(one_row_or_column_scales_to_the_same_level) {
  for (const auto scale : {pixScale, pixScaleLI, pixScaleBySampling, pixScaleAreaMap, pixScaleSmooth}) {
    for (const float factor : {0.1F, 0.5F, 0.8F, 2.0F, 4.0F}) {
      for (const int width : {1, 40}) {
        const Picture result =
            scale(draw(width, 41 - width, 8, [](int, int) { return 128; }), factor, factor);
        BOOST_TEST(std::max(pixGetWidth(result), pixGetHeight(result)) ==
                   static_cast<int>(40 * factor + 0.1F));
        BOOST_TEST(pixel(result, 0, 0) == 128U);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
