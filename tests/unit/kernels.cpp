#include <cmath>

#include "support/checks.h"
#include "support/targets.h"

using namespace testing;

namespace {

void check_operation(const Operation& operation, PIX* source, const Random& random, int threads) {
  const std::string problem = target_difference([&] { return operation.with_ours(source, random); }, threads);
  BOOST_CHECK_MESSAGE(problem.empty(), operation.name << ": " << problem);
}

void check_affine(PIX* source, std::vector<float> vc) {
  for (const auto warp : {pixAffine, pixAffineSampled}) {
    BOOST_CHECK_EQUAL(target_difference([&] { return Picture(warp(source, vc.data(), white)); }), "");
  }
}

double slight(Random& random) {
  const double size = std::pow(0.1, 3.6 + random.below(6));
  const int digits = random.below(2001) - 1000;
  return random.below(2) * digits * size;
}

// The shifts are on or near the boundaries between pixels.
template <class Real>
std::array<Real, 9> nearly_a_shift(Random& random) {
  std::array<Real, 9> matrix = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  for (int i = 0; i < 6; ++i) matrix[i] += static_cast<Real>(slight(random) / (i % 4 == 0 ? 8 : 1));
  for (const int i : {2, 5}) {
    matrix[i] += static_cast<Real>(random.below(41) / 2.0 - 10);
    matrix[i] -= static_cast<Real>(random.below(2) / 2048.0);
  }
  return matrix;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(kernels)

BOOST_AUTO_TEST_CASE(every_target_equals_the_reference) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    const int rounds = std::string(operation.name) == "pixwarpWarp" ? 40 : 3;
    for (const Kind kind : kinds_in(all_kinds)) {
      for (int round = 0; round < rounds; ++round) {
        Random random(++seed);
        const Picture source = round == 0 ? random.image(kind, 1, 1)
                                          : random.image(kind, 1 + random.below(280), 1 + random.below(50));
        check_operation(operation, source, random, 1);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(extreme_arguments_neither_crash_nor_part_the_targets_nor_change_the_source) {
  pixwarpSetPixelLimit(300'000);
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    for (int round = 0; round < 96; ++round) {
      Random random(++seed, Manner::wild);
      const Picture source = random.image(kinds_in(all_kinds)[round % 12], 70);
      const Picture before = pixCopy(nullptr, source);
      pixwarpClearError();
      if (operation.with_ours(source, random) == nullptr) {
        BOOST_CHECK_MESSAGE(std::string(pixwarpLastError()).starts_with(operation.name), pixwarpLastError());
        BOOST_CHECK_MESSAGE(pixwarpLastErrorCode() <= PIXWARP_ERROR_LIMIT, pixwarpLastError());
      }
      check_operation(operation, source, random, 1);
      CHECK_SAME(source, before);
    }
  }
  pixwarpSetPixelLimit(0);
}

BOOST_AUTO_TEST_CASE(several_threads_equal_the_reference_on_one) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    const std::string name = operation.name;
    for (const char* threaded :
         {"pixAffine", "pixProjectiveSampled", "pixHShear", "pixVShear", "pixRotate90", "pixFlipLR",
          "pixScale", "pixScaleGray2xLI", "pixExpandReplicate", "pixScaleSmooth", "pixwarpWarp"}) {
      if (name != threaded) continue;
      for (const Kind kind : {binary, gray8, rgba}) {
        Random random(++seed);
        const Picture source = random.image(kind, 1101, 803);
        check_operation(operation, source, random, 3);
      }
    }
  }
}

// A window holds pixels up to about twice a vector apart, and about 20 rows.
BOOST_AUTO_TEST_CASE(the_window_strategy_holds_up_to_its_width_and_height) {
  Random random(1);
  for (const Kind kind : {binary, gray4, gray8, gray16, rgba}) {
    const Picture source = random.image(kind, 290, 46);
    for (int step = 0; step <= 20; ++step) {
      const float spacing = 1.5F + 0.04F * static_cast<float>(step);
      check_affine(source, {spacing, 0.31F, 0, 0, 1, 0});
      check_affine(source, {-4 * spacing, 0.31F, 289, 0, 1, 0});
      check_affine(source, {1, 0, 0, spacing - 0.7F, 0.13F, -20});
      check_affine(source, {spacing / 2 - 0.1F, 0.31F, 0, 0.4F, 1, -20});
    }
  }
}

BOOST_AUTO_TEST_CASE(flat_cells_hide_no_speck) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    const std::string name = operation.name;
    if (name.find("Sampl") == std::string::npos && name != "pixwarpWarp") continue;
    for (int round = 0; round < 12; ++round) {
      Random random(++seed, round >= 8 ? Manner::wild : Manner::plain);
      const Picture source = pixCreate(500, 300, 1);
      for (int speck = 0; speck < 6; ++speck) {
        const int x = random.below(500);
        pixRasterop(source, x, random.below(300), 1 + speck % 2, 1 + speck % 2, PIX_SET, nullptr, 0, 0);
      }
      if (round % 2 == 1) pixInvert(source, source);
      pixwarpSetPixelLimit(1'000'000);
      check_operation(operation, source, random, 1);
      pixwarpSetPixelLimit(0);
    }
  }
}

// A window of bits holds 64 columns or 127.
BOOST_AUTO_TEST_CASE(the_bit_window_holds_up_to_its_width_and_height) {
  const Picture source = Random(4).image(binary, 700, 90);
  for (const float spacing :
       {0.98F, 1.01F, 1.5F, 1.52F, 2.0F, 2.02F, 3.05F, 3.1F, 4.05F, 4.1F, 6.3F, 8.4F, 8.5F}) {
    check_affine(source, {spacing, 0.37F, 0, 0, 1, 0});
    check_affine(source, {-1, 0, 699, 1 / spacing + 0.45F, 1, -40});
    check_affine(source, {1, 0, 0, spacing / 64, 0.9F, 0});
  }
}

// Bits slide up to about 14 degrees, and the strips hold about half that.
BOOST_AUTO_TEST_CASE(general_warps_near_a_translation_equal_the_reference) {
  Random random(5);
  for (int round = 0; round < 300; ++round) {
    const Kind kind = std::array{gray8, binary, rgb, binary, binary}[round % 5];
    const Picture source = random.image(kind, 1 + random.below(1400), 1 + random.below(90));
    const auto matrix = nearly_a_shift<double>(random);
    const Mapping forward = pixwarpTransformFromMatrix(matrix.data());
    const Options options = pixwarpOptionsCreate();
    pixwarpOptionsSetBorder(options, PIXWARP_BORDER_COLOR, round % 2 == 0 ? 0xff : 0xffffffff);
    if (round % 15 == 1) pixwarpOptionsSetFilter(options, PIXWARP_FILTER_SMOOTH);
    const auto warp = [&] {
      return Picture(pixwarpWarp(nullptr, source, forward, options, nullptr, nullptr));
    };
    BOOST_CHECK_MESSAGE(target_difference(warp).empty(), "round " << round);
  }
}

// These truncate toward the source's corner or the pivot, and their floats grow coarse far from it.
BOOST_AUTO_TEST_CASE(mirrored_warps_near_a_translation_equal_the_reference) {
  Random random(6);
  for (int round = 0; round < 160; ++round) {
    const Kind kind = std::array{binary, gray8, binary, rgb, binary}[round % 5];
    const int width = 1 + random.below(round % 10 == 0 ? 9000 : 700);
    const int height = 1 + random.below(width > 700 ? 20 : 140);
    const Picture source = random.image(kind, width, height);
    const int fill = round % 2 == 0 ? white : black;
    const auto m = nearly_a_shift<float>(random);
    check_affine(source, {m.begin(), m.begin() + 6});
    const auto twist = [&] { return static_cast<float>(slight(random) / 400); };
    std::array bilinear = {m[0], m[1], twist(), m[2], m[3], m[4], twist(), m[5]};
    const auto warp = [&] { return Picture(pixBilinear(source, bilinear.data(), fill)); };
    BOOST_CHECK_MESSAGE(target_difference(warp).empty(), "bilinear, round " << round);
    const int x = random.below(width + 200) - 100;
    const int y = random.below(height + 20) - 10;
    const float angle = random.real(-0.26F, 0.26F) / static_cast<float>(1 + random.below(2) * 20);
    const auto turn = [&] { return Picture(pixRotateBySampling(source, x, y, angle, fill)); };
    BOOST_CHECK_MESSAGE(target_difference(turn).empty(), "rotation, round " << round);
  }
}

// A strip allows a drift of three columns and a rise of four rows; a block, twelve columns and rows.
BOOST_AUTO_TEST_CASE(strips_and_blocks_hold_up_to_their_width_and_height) {
  Random random(7);
  const Picture source = random.image(gray8, 333, 70);
  for (const float across :
       {0.79F, 0.81F, 0.9F, 0.91F, 1.09F, 1.1F, 1.19F, 1.21F, 1.56F, 1.58F, 1.7F, 1.72F, -1.57F}) {
    for (const float down : {0.0F, -0.032F, 0.065F, -0.096F, 0.1F, 0.2F, -0.57F, 1.56F, -1.6F})
      check_affine(source, {across, 0.37F, across < 0 ? 330.0F : -9.0F, down, 1.1F, -150 * down});
  }
}

// A wide block holds 31 columns.
BOOST_AUTO_TEST_CASE(reductions_equal_the_reference) {
  Random random(8);
  for (int round = 0; round < 90; ++round) {
    const Picture source =
        random.image(round % 3 == 0 ? rgb : gray8, 1 + random.below(2300), 1 + random.below(200));
    const double scale =
        1 / (round % 5 == 0 ? random.real(1.3, 1.5) : random.integer(2, 4) * random.real(0.89, 1.11));
    const double angle = round % 2 == 0 ? random.real(-0.1, 0.1) : random.real(-3.2, 3.2);
    const std::array matrix{scale * std::cos(angle),
                            -scale * std::sin(angle),
                            0.0,
                            scale * std::sin(angle),
                            scale * std::cos(angle),
                            0.0,
                            0.0,
                            0.0,
                            1.0};
    const Mapping forward = pixwarpTransformFromMatrix(matrix.data());
    const Options options = pixwarpOptionsCreate();
    pixwarpOptionsFitCanvas(options);
    pixwarpOptionsSetFilter(options, round % 4 == 0 ? PIXWARP_FILTER_BICUBIC : PIXWARP_FILTER_LINEAR);
    const auto warp = [&] {
      return Picture(pixwarpWarp(nullptr, source, forward, options, nullptr, nullptr));
    };
    BOOST_CHECK_MESSAGE(target_difference(warp, 1 + round % 2).empty(), "round " << round);
  }
}

// A run's ends tell little of its middle where the mapping is curved.
BOOST_AUTO_TEST_CASE(a_window_that_a_curved_run_outgrows_gives_way) {
  Random random(8);
  for (const Kind kind : {binary, gray8, rgb}) {
    const Picture source = random.image(kind, 700, 60);
    for (const float curve : {-0.0012F, -0.0003F, 0.0003F, 0.002F}) {
      const float stretch = 1 + 700 * curve;
      std::array vc = {stretch, 0.0F, 0.0F, 0.06F * stretch, 1.0F, -10.0F, curve, 0.0F};
      for (const auto warp : {pixProjective, pixProjectiveSampled})
        BOOST_CHECK_EQUAL(target_difference([&] { return Picture(warp(source, vc.data(), white)); }), "");
    }
  }
}

BOOST_AUTO_TEST_CASE(huge_terms_that_cancel_are_inside) {
  check_affine(Random(9).image(gray8, 3, 3), {1e38F, -1e38F, 0, 0, 1, 0});
}

BOOST_AUTO_TEST_CASE(positions_on_the_edges_and_just_under_one_half_round_as_the_reference) {
  Random random(2);
  for (const Kind kind : {binary, gray8, rgb}) {
    const Picture source = random.image(kind, 160, 9);
    for (const float exact : {-1.5F, -0.5F, -0.0625F, 0.0F, 0.5F, 1.0F}) {
      for (const float shift : {std::nextafter(exact, -9.0F), exact, std::nextafter(exact, 9.0F)})
        check_affine(source, {1, 0, shift, 0, 1, shift});
    }
  }
}

BOOST_AUTO_TEST_CASE(very_long_sides_work) {
  Random random(3);
  for (const int length : {40'000, (1 << 20) + 5}) {
    for (const Picture& source : {random.image(gray8, length, 2), random.image(gray8, 2, length)}) {
      std::vector<float> shift = {1, 0, 1, 0, 1, 1};
      BOOST_CHECK_EQUAL(raster_difference(Picture(pixAffine(source, shift.data(), white)),
                                          Picture(pixTranslate(nullptr, source, -1, -1, white))),
                        "");
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
