// Uniform cubic B-splines. One of n intervals has n + 3 coefficients, and runs from 0 to n.
#pragma once

#include <algorithm>
#include <array>

namespace pixwarp {

// The four coefficients that a place depends on, and how much.
struct SplineSpan {
  int first;
  double share;  // of the way along its interval

  // The end intervals go on beyond the ends. What is not a number is in the first.
  SplineSpan(double place, int intervals)
      : first(place > 0 ? static_cast<int>(std::min(place, intervals - 1.0)) : 0), share(place - first) {}

  std::array<double, 4> weights() const {
    constexpr double sixth = 1.0 / 6;
    const double rest = 1 - share;
    const auto inner = [](double away) { return 4 * sixth + away * away * (away * 0.5 - 1); };
    return {rest * rest * rest * sixth, inner(share), inner(rest), share * share * share * sixth};
  }

  // The same for the derivative.
  std::array<double, 4> slopes() const {
    const double rest = 1 - share;
    return {-0.5 * rest * rest, share * (1.5 * share - 2), rest * (2 - 1.5 * rest), 0.5 * share * share};
  }
};

template <class T>
T weighted_sum(const T* four, const std::array<double, 4>& weights) {
  return (four[0] * weights[0] + four[1] * weights[1]) + (four[2] * weights[2] + four[3] * weights[3]);
}

}  // namespace pixwarp
