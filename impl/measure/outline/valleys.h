// The long, straight, dark lines that a book's gutter may be.
#pragma once

#include "measure/view/field.h"

namespace pixwarp::measure::outline {

// The rows of evidence, which are evenly spaced along the valley.
inline constexpr int valley_stations = 64;

// As a logarithm of lightness. A valley of this depth counts half.
inline constexpr double middling_depth = 0.08;

// Below the lower of its flanks at this distance.
template <class LightnessAt>
double depth_within(int reach, const LightnessAt& lightness_at) {
  return std::max(std::min(lightness_at(-reach), lightness_at(reach)) - lightness_at(0), 0.0);
}

struct Valley {
  int worth = 0;
  int drift = 0;   // in columns, from the first row's top to the last's bottom
  int middle = 0;  // its column halfway along
};

// The straight lines with the greatest sums of evidence, best first, and at least `apart` from each other.
// `most_drift` is even.
std::vector<Valley> best_valleys(const Levels& evidence, int most_drift, int count, int apart);

}  // namespace pixwarp::measure::outline
