#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/checks.h"
#include "support/files.h"
#include "support/random.h"

using namespace testing;

namespace {

Mapping matrix(const std::vector<double>& entries) { return pixwarpTransformFromMatrix(entries.data()); }
Mapping shift(double dx, double dy) { return matrix({1, 0, dx, 0, 1, dy, 0, 0, 1}); }

Options options(int filter, int border = PIXWARP_BORDER_COLOR, l_uint32 colour = 0xffffffff) {
  Options made = pixwarpOptionsCreate();
  pixwarpOptionsSetFilter(made, filter);
  pixwarpOptionsSetBorder(made, border, colour);
  return made;
}

Picture warped(PIX* source, const Mapping& transform, const Options& how) {
  return pixwarpWarp(nullptr, source, transform, how, nullptr, nullptr);
}

double kernel(int filter, double t) {
  t = std::abs(t);
  if (filter == PIXWARP_FILTER_LINEAR) return std::max(0.0, 1 - t);
  if (filter == PIXWARP_FILTER_LANCZOS3) {
    const double angle = std::numbers::pi * t;
    return t < 1e-9 ? 1 : t < 3 ? 3 * std::sin(angle) * std::sin(angle / 3) / (angle * angle) : 0;
  }
  if (t < 1) return 1.5 * t * t * t - 2.5 * t * t + 1;
  return t < 2 ? -0.5 * t * t * t + 2.5 * t * t - 4 * t + 2 : 0;
}

// The top channel at (u, v) of the source on a white field, in doubles.
double unclamped_level(PIX* source, int filter, double u, double v) {
  double sum = 0;
  double total = 0;
  for (int y = static_cast<int>(std::floor(v)) - 2; y <= v + 3; ++y) {
    const double down = kernel(filter, v - y);
    for (int x = static_cast<int>(std::floor(u)) - 2; down != 0 && x <= u + 3; ++x) {
      const bool inside = x >= 0 && y >= 0 && x < pixGetWidth(source) && y < pixGetHeight(source);
      const double weight = kernel(filter, u - x) * down;
      sum += weight * (inside ? colour_at(source, x, y) >> 24 : 255);
      total += weight;
    }
  }
  return sum / total;
}

double exact_level(PIX* source, int filter, double u, double v) {
  return std::clamp(unclamped_level(source, filter, u, v), 0.0, 255.0);
}

constexpr std::array blending_filters = {PIXWARP_FILTER_LINEAR, PIXWARP_FILTER_BICUBIC,
                                         PIXWARP_FILTER_LANCZOS3};

}  // namespace

BOOST_AUTO_TEST_SUITE(general)

BOOST_AUTO_TEST_CASE(the_blending_filters_are_within_one_level_of_double_precision) {
  Random random(1);
  const std::vector<double> from = {0, 0, 600, 0, 600, 60, 0, 60};
  const std::vector<double> to = {3.3, -2.1, 611.7, 6.2, 604.9, 70.4, -5.2, 59.3};
  for (const int family : {PIXWARP_AFFINE, PIXWARP_PROJECTIVE, PIXWARP_BILINEAR}) {
    const Mapping transform =
        pixwarpTransformFromPoints(family, from.data(), to.data(), family == PIXWARP_AFFINE ? 3 : 4);
    for (int variant = 0; variant < 6; ++variant) {
      const int filter = blending_filters[variant / 2];
      const Picture source = random.image(variant % 2 == 0 ? gray8 : rgb, 600, 60);
      const Picture result = warped(source, transform, options(filter));
      double worst = 0;
      for (int i = 0; i < 600 * 60; ++i) {
        const auto [y, x] = std::div(i, 600);
        double u = 0;
        double v = 0;
        pixwarpTransformMapBack(transform, x, y, &u, &v);
        worst =
            std::max(worst, std::abs(exact_level(source, filter, u, v) - (colour_at(result, x, y) >> 24)));
      }
      BOOST_TEST(worst <= 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_identity_changes_nothing_by_any_filter) {
  Random random(2);
  for (const Kind kind : {gray8, gray16, rgb}) {
    const Picture source = random.image(kind, 70, 30);
    for (int filter = 0; filter <= PIXWARP_FILTER_LANCZOS3; ++filter)
      CHECK_SAME(warped(source, shift(0, 0), options(filter)), source);
  }
}

BOOST_AUTO_TEST_CASE(a_fitted_canvas_holds_the_whole_result_and_gives_its_offset) {
  const Picture source = Random(3).image(mapped4, 50, 20);
  const Options fit = options(PIXWARP_FILTER_NEAREST);
  pixwarpOptionsFitCanvas(fit);
  int x = 0;
  int y = 0;
  CHECK_SAME(Picture(pixwarpWarp(nullptr, source, matrix({0, -1, 0, 1, 0, 7, 0, 0, 1}), fit, &x, &y)),
             Picture(pixRotate90(source, 1)));
  BOOST_TEST(x == -19);
  BOOST_TEST(y == 7);
}

BOOST_AUTO_TEST_CASE(a_given_canvas_shows_that_part_of_the_plane) {
  const Picture source = Random(4).image(gray8, 50, 20);
  const Options part = options(PIXWARP_FILTER_LINEAR);
  pixwarpOptionsSetCanvas(part, 12, 3, 9, 8);
  CHECK_SAME(warped(source, shift(2, 0), part),
             Picture(pixClipRectangle(source, OneBox(boxCreate(10, 3, 9, 8)), nullptr)));
}

BOOST_AUTO_TEST_CASE(each_border_fills_as_it_says) {
  const Picture source = draw(9, 9, 32, [](int, int) { return 0x20406000; });
  const auto corner = [&](int border) {
    return colour_at(warped(source, shift(5, 5), options(0, border, 0x112233ff)), 0, 0);
  };
  BOOST_TEST(corner(PIXWARP_BORDER_COLOR) == 0x112233ffU);
  BOOST_TEST(corner(PIXWARP_BORDER_TRANSPARENT) == 0U);
  BOOST_TEST(corner(PIXWARP_BORDER_REPEAT) == 0x204060ffU);

  const Picture target = draw(9, 9, 32, [](int, int) { return 0x77777700; });
  BOOST_TEST(pixwarpWarp(target, source, shift(5, 5), options(0, PIXWARP_BORDER_KEEP), nullptr, nullptr) ==
             target.get());
  BOOST_TEST(colour_at(target, 4, 4) == 0x777777ffU);
  BOOST_TEST(colour_at(target, 5, 5) == 0x204060ffU);
}

BOOST_AUTO_TEST_CASE(keeping_the_target_draws_just_where_the_source_lands) {
  const Picture source = pixCreate(150, 40, 8);
  const Mapping turn = matrix({0.8, -0.6, 90, 0.6, 0.8, 5, 0.0005, 0, 1});
  const Picture target = draw(300, 150, 8, [](int, int) { return 255; });
  pixwarpWarp(target, source, turn, options(PIXWARP_FILTER_LINEAR, PIXWARP_BORDER_KEEP), nullptr, nullptr);
  CHECK_SAME(target, draw(300, 150, 8, [&](int x, int y) {
               double u = 0;
               double v = 0;
               pixwarpTransformMapBack(turn, x, y, &u, &v);
               return u >= -0.5 && v >= -0.5 && u < 149.5 && v < 39.5 ? 0 : 255;
             }));
}

BOOST_AUTO_TEST_CASE(the_target_may_be_the_source) {
  const Picture source = Random(5).image(rgb, 50, 20);
  const Picture expected = warped(source, shift(2.5, 1), {});
  pixwarpWarp(source, source, shift(2.5, 1), nullptr, nullptr, nullptr);
  CHECK_SAME(source, expected);
}

BOOST_AUTO_TEST_CASE(all_four_edges_are_treated_alike) {
  const Picture source = pixCreate(10, 10, 8);
  for (const int filter : {PIXWARP_FILTER_LINEAR, PIXWARP_FILTER_BICUBIC}) {
    const Options framed = options(filter);
    pixwarpOptionsSetCanvas(framed, -2, -2, 15, 15);
    const Picture result = warped(source, shift(0.5, 0.5), framed);
    CHECK_SAME(result, Picture(pixRotate90(result, 1)));
    BOOST_TEST(pixel(result, 2, 7) == 128U);
  }
}

BOOST_AUTO_TEST_CASE(strong_reduction_does_not_alias) {
  const Picture stripes = draw(700, 700, 8, [](int x, int y) { return (x + y) % 2 * 255; });
  const Picture result = warped(stripes, matrix({0.13, 0.01, 0, -0.01, 0.13, 0, 0, 0, 1}), {});
  for (int i = 10; i < 75; ++i) BOOST_TEST(std::abs(static_cast<int>(pixel(result, i, 40)) - 128) <= 8);
}

// At a whole factor the samples are the source's pixels, so each result is their plain mean.
BOOST_AUTO_TEST_CASE(a_whole_reduction_gives_each_blocks_mean) {
  Random random(6);
  for (const Kind kind : {gray8, gray16, rgb}) {
    for (const auto& [across, down] :
         {std::pair(2, 2), {3, 3}, {4, 4}, {3, 1}, {1, 3}, {4, 5}, {7, 2}, {10, 10}}) {
      const Picture source = random.image(kind, 301 * across, 3 * down);
      const Options canvas = options(PIXWARP_FILTER_LINEAR);
      pixwarpOptionsSetCanvas(canvas, 0, 0, 301, 3);
      const Mapping shrink =
          matrix({1.0 / across, 0, 0.5 / across - 0.5, 0, 1.0 / down, 0.5 / down - 0.5, 0, 0, 1});
      const Picture result = warped(source, shrink, canvas);
      const int shift = kind == rgb ? 24 : 0;
      double worst = 0;
      for (int i = 0; i < 301 * 3; ++i) {
        const auto [y, x] = std::div(i, 301);
        double sum = 0;
        for (int k = 0; k < across * down; ++k)
          sum += pixel(source, x * across + k % across, y * down + k / across) >> shift;
        worst = std::max(worst, std::abs(sum / (across * down) - (pixel(result, x, y) >> shift)));
      }
      BOOST_TEST(worst <= 0.5);
    }
  }
}

// Its samples are a pixel apart, along the source's own axes.
BOOST_AUTO_TEST_CASE(a_turn_at_a_half_or_a_third_of_the_size_is_the_mean_of_a_square_of_samples) {
  Random random(7);
  for (int round = 0; round < 36; ++round) {
    const int side = 2 + round % 3;
    const int filter = blending_filters[round / 3 % 3];
    const Picture source =
        random.image(round % 2 == 0 ? gray8 : rgb, random.integer(1, 1500), random.integer(1, 300));
    const double angle = round < 18 ? random.real(-0.1, 0.1) : random.real(-3, 3);
    const double cosine = side * random.real(0.97, 1.03) * std::cos(angle);
    const double sine = side * std::sin(angle);
    const Mapping forward =
        pixwarpTransformInvert(matrix({cosine, -sine, -9.3, sine, cosine, -7.6, 0, 0, 1}));
    const Options canvas = options(filter);
    pixwarpOptionsSetCanvas(canvas, 0, 0, 530, 70);
    const Picture result = warped(source, forward, canvas);
    double worst = 0;
    for (int i = 0; i < 530 * 70; i += 13) {
      const auto [y, x] = std::div(i, 530);
      double sum = 0;
      for (int k = 0; k < side * side; ++k) {
        const auto [down, across] = std::div(k, side);
        sum += unclamped_level(source, filter, cosine * x - sine * y - 9.3 + across - (side - 1) / 2.0,
                               sine * x + cosine * y - 7.6 + down - (side - 1) / 2.0);
      }
      worst = std::max(
          worst, std::abs(std::clamp(sum / (side * side), 0.0, 255.0) - (colour_at(result, x, y) >> 24)));
    }
    BOOST_TEST(worst < 1.6, "round " << round << ": " << worst);
  }
}

BOOST_AUTO_TEST_CASE(a_repeated_edge_goes_on_when_the_page_is_halved) {
  for (const int depth : {8, 32}) {
    const auto quarters = [&](int x, int y) {
      return (x < 30 ? 40U : 90U) * (y < 20 ? 1 : 2) << (depth - 8);
    };
    const Options around = options(PIXWARP_FILTER_LINEAR, PIXWARP_BORDER_REPEAT);
    pixwarpOptionsSetCanvas(around, -300, -100, 600, 200);
    const Mapping halving = matrix({0.5, 0, -0.25, 0, 0.5, -0.25, 0, 0, 1});
    CHECK_SAME(warped(draw(61, 41, depth, quarters), halving, around),
               draw(600, 200, depth, [&](int x, int y) { return quarters(2 * (x - 300), 2 * (y - 100)); }));
  }
}

// Judged by its corners, a tile is given too few samples, and the sum is a twelfth more.
BOOST_AUTO_TEST_CASE(a_bilinear_warp_is_sampled_finely_wherever_it_shrinks) {
  constexpr std::array from{0.0, 0.0, 1200.0, 0.0, 1200.0, 1200.0, 0.0, 1200.0};
  constexpr std::array to{350.0, 330.0, 450.0, -80.0, 1110.0, 760.0, -60.0, 1100.0};
  const Options on_gray = options(PIXWARP_FILTER_LINEAR, PIXWARP_BORDER_COLOR, 0x808080ff);
  pixwarpOptionsSetCanvas(on_gray, 0, 0, 1024, 1024);
  const Picture result =
      warped(draw(1200, 1200, 8, [](int x, int y) { return (x + y) % 2 * 255; }),
             pixwarpTransformFromPoints(PIXWARP_BILINEAR, from.data(), to.data(), 4), on_gray);
  double aliasing = 0;
  for (int i = 0; i < 1024 * 1024; ++i) aliasing += std::abs(pixel(result, i % 1024, i / 1024) - 128.0);
  BOOST_TEST(aliasing / (1024 * 1024) < 11);
}

BOOST_AUTO_TEST_CASE(a_flat_field_stays_flat_as_the_scale_changes) {
  const Mapping receding = matrix({1, 0.1, 0, 0, 1, 0, 0.004, 0.01, 1});
  for (const auto& [depth, value] : {std::pair(8, 201U), {16, 65534U}, {32, 0xfe017f00U}}) {
    const Picture source = draw(700, 500, depth, [value = value](int, int) { return value; });
    for (const int filter : blending_filters) {
      const Options part = options(filter, PIXWARP_BORDER_REPEAT);
      pixwarpOptionsSetCanvas(part, 0, 0, 133, 35);
      CHECK_SAME(warped(source, receding, part),
                 draw(133, 35, depth, [value = value](int, int) { return value; }));
    }
  }
}

// A true mean over the pixel's area would be off by up to half a stripe.
BOOST_AUTO_TEST_CASE(reduction_by_any_factor_leaves_little_of_the_finest_stripes) {
  const Picture stripes = draw(900, 40, 8, [](int x, int) { return x % 2 * 255; });
  for (int step = 0; step <= 60; ++step) {
    const double factor = 2 + 0.1 * step;
    const Picture result = warped(stripes, matrix({1 / factor, 0, 0, 0, 1, 0, 0, 0, 1}), {});
    int worst = 0;
    for (int x = 2; x < 100; ++x)
      worst = std::max(worst, std::abs(static_cast<int>(pixel(result, x, 9)) - 128));
    BOOST_TEST(worst <= 127.5 / factor + 1, "factor " << factor << ": " << worst);
  }
}

BOOST_AUTO_TEST_CASE(a_transparent_pixels_colour_does_not_fringe) {
  const Picture source = draw(40, 40, 32, [](int x, int) { return x < 20 ? 0xff0000ffU : 0x00ff0000U; });
  pixSetSpp(source, 4);
  for (const int filter : blending_filters) {
    BOOST_TEST(colour_at(warped(source, shift(0.5, 0), options(filter)), 20, 20) == 0xff000080U);
    const Picture reduced = warped(source, matrix({0.25, 0, 0, 0, 0.25, 0, 0, 0, 1}), options(filter));
    BOOST_TEST((colour_at(reduced, 5, 5) >> 8) == 0xff0000U);
  }
}

BOOST_AUTO_TEST_CASE(nothing_is_drawn_from_beyond_the_horizon) {
  // The row y = 50 goes to infinity. The rows past it would come back upside down, at negative y.
  const Mapping steep = matrix({1, 0, 0, 0, 1, 0, 0, -0.02, 1});
  const Picture source = pixCreate(100, 100, 8);
  const Options wide = options(PIXWARP_FILTER_LINEAR);
  pixwarpOptionsSetCanvas(wide, -200, -300, 400, 400);
  const Picture result = warped(source, steep, wide);
  BOOST_TEST(pixel(result, 220, 320) == 0U);
  BOOST_TEST(pixel(result, 150, 150) == 255U);
  pixwarpOptionsFitCanvas(wide);
  CHECK_REFUSED(warped(source, steep, wide).get(), DEGENERATE, "horizon");
}

BOOST_AUTO_TEST_CASE(the_smooth_filter_keeps_text_bilevel_and_its_weight) {
  const Picture page = sample_page();
  const Picture result = warped(page, matrix({0.9994, -0.0349, 29, 0.0349, 0.9994, -22, 0, 0, 1}),
                                options(PIXWARP_FILTER_SMOOTH));
  int before = 0;
  int after = 0;
  pixCountPixels(page, &before, nullptr);
  BOOST_TEST(pixCountPixels(result, &after, nullptr) == 0);
  BOOST_CHECK_CLOSE(1.0 * after, 1.0 * before, 8);
}

BOOST_AUTO_TEST_CASE(rectifying_takes_the_corners_to_the_corner_pixels) {
  const Picture photo =
      draw(250, 250, 32, [](int x, int y) { return static_cast<l_uint32>(x) << 24 | y << 16; });
  const Points corners = points_of({30, 20, 200, 40, 220, 230, 10, 200});
  const Picture page = pixwarpRectify(photo, corners, 301, 401);
  BOOST_TEST((pixel(page, 0, 0) >> 16) == (30U << 8 | 20));
  BOOST_TEST((pixel(page, 300, 0) >> 16) == (200U << 8 | 40));
  BOOST_TEST((pixel(page, 300, 400) >> 16) == (220U << 8 | 230));
  BOOST_TEST((pixel(page, 0, 400) >> 16) == (10U << 8 | 200));
  CHECK_SAME(Picture(pixwarpRectify(photo, points_of({0, 0, 249, 0, 249, 249, 0, 249}), 0, 0)), photo);
  CHECK_REFUSED(pixwarpRectify(photo, points_of({0, 0, 0, 9, 9, 9, 9, 0}), 0, 0), DEGENERATE, "clockwise");
}

BOOST_AUTO_TEST_SUITE_END()
