// Flips and quarter turns, which move pixels without changing them.
#pragma once

#include "image/image.h"

namespace pixwarp::raster {

// One of the eight ways to lay an image down: swap the axes if asked, then flip.
struct Orientation {
  bool transpose = false;
  bool flip_left_right = false;
  bool flip_top_bottom = false;

  bool operator==(const Orientation&) const = default;
};

constexpr Orientation quarter_turns(int clockwise) {
  const int turns = clockwise & 3;
  return {turns % 2 == 1, turns == 1 || turns == 2, turns >= 2};
}

// Resolution follows its axis.
ImagePtr reoriented(const Image& source, Orientation orientation);

// For the orientations that don't transpose. The two images may share their pixels.
void flip(Image& result, const Image& source, Orientation orientation);

}  // namespace pixwarp::raster
