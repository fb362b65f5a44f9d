// What separate measurements agree on. Headings that are square to each other agree.
#pragma once

#include <vector>

#include "measure/heading.h"

namespace pixwarp::measure {

struct Consensus {
  Heading heading;        // within 45 degrees of level
  double rivalry = 0;     // from 0 to 1: the next best agreement, as a share of this one
  bool fans_out = false;  // the headings truly differ, so the error is no lack of evidence
};

// The signed difference, within 45 degrees.
inline double apart(double degrees, double other) {
  // For angles within a few turns. std::remainder takes many times as long.
  return degrees - other - 90.0 * (static_cast<int>((degrees - other) / 90 + 16.5) - 16);
}

// What support at this angle is worth. Pages are seldom far from level, while stamps and watermarks usually
// are.
double plausibility(double degrees);

// The angle that has the most plausible support from headings within `tolerance` degrees of it.
Consensus find_consensus(std::span<const Heading> headings, double tolerance);

// Those that are within their own errors and the reference's of it.
std::vector<Heading> compatible(std::span<const Heading> headings, const Heading& reference);

// Of those, the support of the ones that run along the reference, and of the ones that are square to it.
std::array<double, 2> support_each_way(std::span<const Heading> headings, const Heading& reference);

}  // namespace pixwarp::measure
