#include <cmath>
#include <numbers>

#include "support/checks.h"
#include "support/random.h"

using namespace testing;

namespace {

constexpr int side = 160;

// The centre of the ink, as x and y.
std::pair<double, double> mark_in(PIX* pix) {
  double ink = 0;
  double x_sum = 0;
  double y_sum = 0;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const double darkness = 255 - (colour_at(pix, x, y) >> 24);
      ink += darkness;
      x_sum += darkness * x;
      y_sum += darkness * y;
    }
  }
  return {x_sum / ink, y_sum / ink};
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_sequential_warp_shifts_by_whole_pixels_exactly) {
  const Picture source = Random(2).image(gray8, 37, 21);
  CHECK_SAME(Picture(pixAffineSequential(source, points_of({3, 2, 12, 2, 12, 11}),
                                         points_of({0, 0, 9, 0, 9, 9}), 0, 0)),
             Picture(pixTranslate(nullptr, source, 3, 2, white)));
}

BOOST_AUTO_TEST_CASE(the_sequential_warp_puts_marks_within_two_pixels_of_the_pointwise_one) {
  Random random(1);
  for (int trial = 0; trial < 240; ++trial) {
    const int mark_x = random.integer(50, 110);
    const int mark_y = random.integer(50, 110);
    Picture source = draw(side, side, 1,
                          [&](int x, int y) { return std::abs(x - mark_x) < 4 && std::abs(y - mark_y) < 4; });
    if (trial % 3 > 0) source = trial % 3 == 1 ? pixConvertTo8(source, 0) : pixConvertTo32(source);

    // Half are exact quarter turns, and half of each are mirrored.
    const float angle = trial % 2 == 0 ? std::numbers::pi_v<float> / 2 * static_cast<float>(random.below(4))
                                       : random.real(-3.2, 3.2);
    const float mirror = trial % 4 < 2 ? 1 : -1;
    const Points from =
        points_of({random.real(10, 40), 20, 140, random.real(10, 40), 30, random.real(110, 150)});
    std::vector<float> stretch = {mirror * random.real(0.9, 1.1),
                                  random.real(-0.1, 0.1),
                                  80 - 80 * mirror,
                                  0,
                                  random.real(0.9, 1.1),
                                  0};
    const Points to = ptaRotate(Points(ptaAffineTransform(from, stretch.data())), 80, 80, angle);

    const auto [x, y] = mark_in(Picture(pixAffineSequential(source, to, from, trial % 20, 0)));
    const auto [wanted_x, wanted_y] = mark_in(Picture(pixAffinePta(source, to, from, white)));
    BOOST_TEST(std::hypot(x - wanted_x, y - wanted_y) <= 2, "trial " << trial);
  }
}
