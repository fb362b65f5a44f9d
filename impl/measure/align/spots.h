// Spots of print or paper, such as a word or the gap between two, which can be found again at any size and
// angle: the peaks of the differences between ever wider blurs.
#pragma once

#include "measure/view/field.h"

namespace pixwarp::measure::align {

// Which way the edges run in each of 4 x 4 cells around a spot.
using Signature = std::array<uint8_t, 128>;

struct Spot {
  Point at;
  Point axis;  // its size, in the direction of its strongest edges
  Signature signature;
};

// No more than about `most`, spread over the print.
std::vector<Spot> find_spots(const Levels& print, size_t most);

inline int difference(const Signature& a, const Signature& b) {
  int sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += std::abs(a[i] - b[i]);
  return sum;
}

}  // namespace pixwarp::measure::align
