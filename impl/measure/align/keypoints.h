// Keypoints: blobs of ink or paper, such as a word or the gap between two, which can be found again at any
// size and angle: the peaks of the differences between ever wider blurs.
#pragma once

#include "measure/view/field.h"

namespace pixwarp::measure::align {

// Which way the edges run in each of 4 x 4 cells around a keypoint.
using Descriptor = std::array<uint8_t, 128>;

struct Keypoint {
  Point at;
  Point axis;  // its size, in the direction of its strongest edges
  Descriptor descriptor;
};

// No more than about `most`, spread over the page.
std::vector<Keypoint> find_keypoints(const Levels& foreground, size_t most);

inline int difference(const Descriptor& a, const Descriptor& b) {
  int sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += std::abs(a[i] - b[i]);
  return sum;
}

}  // namespace pixwarp::measure::align
