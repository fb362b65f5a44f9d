// The weights of the filters' taps, as polynomials in the position's fraction.
#pragma once

#include <array>
#include <numbers>

#include "warp/sampler.h"

namespace pixwarp::warp {

struct WeightPolynomials {
  static constexpr int most_terms = 7;

  int terms;
  std::array<std::array<float, most_terms>, most_taps> of_tap;  // highest power first
};

namespace lanczos {

// sin(pi x) / (pi x) for |x| <= 3, by its series: the C libraries differ in their last digits.
constexpr double sinc(double x) {
  double sum = 1;
  for (int k = 60; k > 0; k -= 2)
    sum = 1 - sum * (std::numbers::pi * x) * (std::numbers::pi * x) / (k * (k + 1));
  return sum;
}

constexpr double weight(int tap, double fraction) {
  const auto lobes = [&](int k) { return sinc(k - 2 - fraction) * sinc((k - 2 - fraction) / 3); };
  double total = 0;
  for (int k = 0; k < most_taps; ++k) total += lobes(k);
  return lobes(tap) / total;
}

// Through the true weights at Chebyshev's points, and within 0.0001 of them in between.
constexpr WeightPolynomials polynomials() {
  constexpr int terms = WeightPolynomials::most_terms;
  constexpr double near_end = (2 - std::numbers::sqrt3) / 4;
  constexpr std::array<double, terms> points = {0, near_end, 0.25, 0.5, 0.75, 1 - near_end, 1};
  WeightPolynomials all{terms, {}};
  for (int tap = 0; tap < most_taps; ++tap) {
    std::array<double, terms> c{};
    for (int i = 0; i < terms; ++i) c[i] = weight(tap, points[i]);
    // Newton's divided differences, and then his form multiplied out.
    for (int order = 1; order < terms; ++order) {
      for (int i = terms - 1; i >= order; --i) c[i] = (c[i] - c[i - 1]) / (points[i] - points[i - order]);
    }
    for (int point = terms - 2; point >= 0; --point) {
      for (int i = point; i < terms - 1; ++i) c[i] -= points[point] * c[i + 1];
    }
    for (int i = 0; i < terms; ++i) all.of_tap[tap][i] = static_cast<float>(c[terms - 1 - i]);
  }
  return all;
}

}  // namespace lanczos

inline constexpr WeightPolynomials linear_weights{2, {{{-1, 1}, {1, 0}}}};
inline constexpr WeightPolynomials cubic_weights{
    4, {{{-0.5F, 1, -0.5F, 0}, {1.5F, -2.5F, 0, 1}, {-1.5F, 2, 0.5F, 0}, {0.5F, -0.5F, 0, 0}}}};
inline constexpr WeightPolynomials lanczos_weights = lanczos::polynomials();

// For the rules in floats.
constexpr const WeightPolynomials& weight_polynomials(Blend blend) {
  if (blend == Blend::lanczos) return lanczos_weights;
  return blend == Blend::cubic ? cubic_weights : linear_weights;
}

// For fine_cubic: the same coefficients in 8192ths.
constexpr int16_t cubic_coefficient(int tap, int k) {
  return static_cast<int16_t>(8192 * cubic_weights.of_tap[tap][k]);
}

}  // namespace pixwarp::warp
