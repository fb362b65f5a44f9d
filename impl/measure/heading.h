// Directions on the page, and the evidence for them.
#pragma once

#include <numbers>
#include <span>
#include <vector>

#include "geometry/point.h"
#include "measure/confidence.h"

namespace pixwarp::measure {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

inline double degrees_of(double slope) { return std::atan(slope) / radians_per_degree; }

// Axes turned clockwise from the page's: x runs along a line, and y down across it.
struct Frame {
  double degrees;
  Point along;

  explicit Frame(double turn = 0)
      : degrees(turn), along{std::cos(turn * radians_per_degree), std::sin(turn * radians_per_degree)} {}

  Point from_page(Point p) const { return {p.x * along.x + p.y * along.y, cross(along, p)}; }
  Point to_page(Point p) const { return {p.x * along.x - p.y * along.y, p.x * along.y + p.y * along.x}; }
};

// Which way something straight runs.
struct Heading {
  double degrees = 0;  // clockwise from level
  double error = 0;    // one standard deviation
  double support = 0;  // how much it counts, in letters of body text
};

struct Sample {
  Point at;
  double weight = 1;
};

// Of the samples' x; 0 if there are none.
double weighted_median(std::vector<Sample> samples);

// The least-squares line y(x).
struct Trend {
  Point mean;
  double slope = 0;
  double weight = 0;    // of all the samples
  double leverage = 0;  // the weighted sum of squared distances from the mean x

  explicit Trend(std::span<const Sample> samples);

  double miss(Point p) const { return p.y - mean.y - slope * (p.x - mean.x); }
  double squared_misses(std::span<const Sample> samples) const;
};

}  // namespace pixwarp::measure
