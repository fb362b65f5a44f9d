#include <array>
#include <bit>
#include <cmath>

#include "support/checks.h"
#include "support/meshes.h"
#include "support/random.h"

using namespace testing;

namespace {

using Pair = std::array<double, 2>;

const std::vector<double> page_corners = {0, 0, 2500, 0, 2500, 3300, 0, 3300};
const std::vector<double> photo_corners = {130, 90, 2400, 210, 2610, 3100, -40, 3350};
constexpr std::array families = {PIXWARP_CONFORMAL, PIXWARP_AFFINE, PIXWARP_PROJECTIVE, PIXWARP_BILINEAR};

int pairs_for(int family) { return std::min(family + 1, 4); }

Mapping example(int family) {
  return pixwarpTransformFromPoints(family, page_corners.data(), photo_corners.data(), pairs_for(family));
}

Pair mapped_by(const Mapping& transform, Pair point,
               decltype(&pixwarpTransformMap) map = pixwarpTransformMap) {
  BOOST_REQUIRE(map(transform, point[0], point[1], point.data(), &point[1]) == 0);
  return point;
}

double distance(Pair a, Pair b) { return std::hypot(a[0] - b[0], a[1] - b[1]); }

struct Matches {
  std::vector<double> from;
  std::vector<double> to;

  // Each is off by up to 0.3 px, and `wrong_in_ten` of ten land anywhere.
  Matches(const Mapping& truth, int wrong_in_ten, Random& random) {
    for (int i = 0; i < 100; ++i) {
      const Pair point = {random.real(0, 2500), random.real(0, 3300)};
      const Pair partner =
          i % 10 < wrong_in_ten ? Pair{random.real(0, 2500), random.real(0, 3300)} : mapped_by(truth, point);
      for (size_t k = 0; k < 2; ++k) {
        from.push_back(point[k]);
        to.push_back(partner[k] + random.real(-0.3, 0.3));
      }
    }
  }
};

double worst_corner_error(const Mapping& found, const Mapping& truth) {
  double worst = 0;
  for (size_t i = 0; i < 8; i += 2) {
    const Pair corner = {page_corners[i], page_corners[i + 1]};
    worst = std::max(worst, distance(mapped_by(found, corner), mapped_by(truth, corner)));
  }
  return worst;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(transform)

BOOST_AUTO_TEST_CASE(each_family_takes_its_points_to_their_partners_and_back) {
  for (const int family : families) {
    const Mapping found = example(family);
    BOOST_TEST(pixwarpTransformGetFamily(found) == family);
    for (size_t i = 0; i < size_t{2} * pairs_for(family); i += 2) {
      BOOST_TEST(distance(mapped_by(found, {page_corners[i], page_corners[i + 1]}),
                          {photo_corners[i], photo_corners[i + 1]}) < 1e-8);
    }
    BOOST_TEST(distance(mapped_by(found, mapped_by(found, {700, 1900}), pixwarpTransformMapBack),
                        {700, 1900}) < 1e-8);
  }
}

BOOST_AUTO_TEST_CASE(conformal_coefficients_turn_and_scale_alike) {
  float* vc = nullptr;
  BOOST_TEST(pixwarpConformalCoeffs(points_of({0, 0, 10, 0}), points_of({5, 7, 5, 27}), &vc) == 0);
  BOOST_TEST(take(vc, 6) == (std::vector<float>{0, -2, 5, 2, 0, 7}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_matrix_goes_forward_and_comes_back) {
  const std::vector<double> matrix = {2, 0, 6, 0, 4, 8, 0.25, 0, 2};
  const Mapping found = pixwarpTransformFromMatrix(matrix.data());
  BOOST_TEST(distance(mapped_by(found, {8, 1}), {5.5, 3}) < 1e-12);
  std::vector<double> entries(9);
  pixwarpTransformGetMatrix(found, entries.data());
  BOOST_TEST(entries == (std::vector<double>{1, 0, 3, 0, 2, 4, 0.125, 0, 1}),
             boost::test_tools::per_element());
  CHECK_REFUSED(pixwarpTransformFromMatrix(std::vector<double>{1, 2, 3, 2, 4, 6, 0, 0, 1}.data()), DEGENERATE,
                "singular");
}

BOOST_AUTO_TEST_CASE(inverses_and_compositions_exist_where_the_mathematics_allows) {
  const Mapping affine = example(PIXWARP_AFFINE);
  for (const int family : families) {
    const Mapping first = example(family);
    BOOST_TEST(distance(mapped_by(pixwarpTransformCompose(first, affine), {70, 90}),
                        mapped_by(affine, mapped_by(first, {70, 90}))) < 1e-8);
    if (family == PIXWARP_BILINEAR) continue;
    BOOST_TEST(distance(mapped_by(pixwarpTransformInvert(first), mapped_by(first, {70, 90})), {70, 90}) <
               1e-8);
  }
  CHECK_REFUSED(pixwarpTransformInvert(example(PIXWARP_BILINEAR)), UNSUPPORTED, "bilinear");
  CHECK_REFUSED(pixwarpTransformCompose(affine, example(PIXWARP_BILINEAR)), UNSUPPORTED, "bilinear");
}

BOOST_AUTO_TEST_CASE(least_squares_reports_the_noise_as_its_residual) {
  Random random(1);
  for (const int family : families) {
    const Matches matches(example(family), 0, random);
    double residual = 0;
    int used = 0;
    const Mapping found =
        pixwarpTransformFit(family, matches.from.data(), matches.to.data(), 100, 0, &residual, &used);
    BOOST_TEST(used == 100);
    BOOST_CHECK_CLOSE(residual, 0.3 * std::sqrt(2.0 / 3), 15);
    BOOST_TEST(worst_corner_error(found, example(family)) < 0.3);
  }
}

BOOST_AUTO_TEST_CASE(the_robust_fit_is_within_half_a_pixel_with_three_pairs_in_ten_wrong) {
  Random random(2);
  for (int trial = 0; trial < 80; ++trial) {
    const int family = families[trial % 4];
    const Matches matches(example(family), 3, random);
    int used = 0;
    const auto fit = [&] {
      return Mapping(
          pixwarpTransformFit(family, matches.from.data(), matches.to.data(), 100, 2, nullptr, &used));
    };
    BOOST_TEST(worst_corner_error(fit(), example(family)) < 0.5);
    BOOST_TEST(used == 70);
    BOOST_TEST(worst_corner_error(fit(), fit()) == 0);
  }
}

BOOST_AUTO_TEST_CASE(too_few_pairs_or_pairs_in_a_line_fit_nothing) {
  const std::vector<double> line = {0, 0, 1, 1, 2, 2, 3, 3, 4, 4};
  CHECK_REFUSED(pixwarpTransformFit(PIXWARP_AFFINE, line.data(), line.data(), 2, 0, nullptr, nullptr),
                ARGUMENT, "3");
  for (const double tolerance : {0, 2}) {
    CHECK_REFUSED(
        pixwarpTransformFit(PIXWARP_AFFINE, line.data(), line.data(), 5, tolerance, nullptr, nullptr),
        DEGENERATE, "");
  }
}

BOOST_AUTO_TEST_CASE(bytes_hold_a_transform_exactly) {
  for (const int family : families) {
    for (const Mapping& original :
         {example(family), Mapping(pixwarpTransformCompose(example(family), example(PIXWARP_AFFINE)))}) {
      const std::vector<l_uint8> bytes = stored(original);
      const Mapping copy = pixwarpTransformFromBytes(bytes.data(), bytes.size());
      BOOST_TEST(pixwarpTransformGetFamily(copy) == pixwarpTransformGetFamily(original));
      BOOST_TEST(mapped_by(copy, {700.3, 11}) == mapped_by(original, {700.3, 11}));
      BOOST_TEST(mapped_by(copy, {700.3, 911}, pixwarpTransformMapBack) ==
                 mapped_by(original, {700.3, 911}, pixwarpTransformMapBack));
    }
  }
}

BOOST_AUTO_TEST_CASE(bytes_of_the_first_version_are_read_and_damaged_ones_refused) {
  std::vector<l_uint8> bytes = {1, PIXWARP_BILINEAR};
  for (const double number : {2.0, 0.0, 3.0, 0.0, 1.0, 4.0, 0.0, 0.0, 1.0, 0.5, 0.25, 1.0}) {
    for (int shift = 0; shift < 64; shift += 8) bytes.push_back(std::bit_cast<uint64_t>(number) >> shift);
  }
  BOOST_TEST(mapped_by(pixwarpTransformFromBytes(bytes.data(), bytes.size()), {2, 4}) == (Pair{11, 10}));
  CHECK_REFUSED(pixwarpTransformFromBytes(bytes.data(), bytes.size() - 1), FORMAT, "transform");
  for (const auto& [at, value] : {std::pair{0, 2}, {1, 0}, {1, PIXWARP_AFFINE}, {57, 0x40}, {97, 0x7f}}) {
    std::vector<l_uint8> damaged = bytes;
    damaged[at] = value;
    CHECK_REFUSED(pixwarpTransformFromBytes(damaged.data(), damaged.size()), FORMAT, "transform");
  }
}

BOOST_AUTO_TEST_SUITE_END()
