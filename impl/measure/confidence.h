// What every estimate shares: the scale of its confidence, and soft thresholds.
#pragma once

#include <algorithm>

namespace pixwarp::measure {

inline constexpr double trusted_confidence = 3;

// 0 at `none`, 1 at `full`, and level beyond them.
inline double ramp(double value, double none, double full) {
  return std::clamp((value - none) / (full - none), 0.0, 1.0);
}

struct Ramp {
  double none;
  double full;

  double operator()(double value) const { return ramp(value, none, full); }
};

}  // namespace pixwarp::measure
