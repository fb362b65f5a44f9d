// What the skew search looks at: the upper and lower edges of a page's thin features, at a modest size.
#pragma once

#include <vector>

#include "image/image.h"

namespace pixwarp {

// Signed vertical differences, stored column by column so that a slanted projection is a sum of shifted
// columns.
class EdgeMap {
 public:
  // Every column has this many zeros above and below it.
  static constexpr int padding = 128;

  EdgeMap(int width, int height) : width_(width), height_(height), values_(start_of(width)) {}

  int width() const { return width_; }
  int height() const { return height_; }
  int16_t* column(int x) { return &values_[start_of(x)]; }
  const int16_t* column(int x) const { return &values_[start_of(x)]; }

 private:
  size_t start_of(size_t x) const { return padding + x * (height_ + padding); }

  int width_;
  int height_;
  std::vector<int16_t> values_;
};

// Text and rules of either polarity count. Steps between broad areas, such as a scanner's black border or the
// outline of a picture, don't.
EdgeMap find_stroke_edges(const Image& page);

EdgeMap halved(const EdgeMap& edges);

}  // namespace pixwarp
