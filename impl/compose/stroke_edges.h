// What the skew search looks at: the upper and lower edges of a page's thin features, at a modest size.
#pragma once

#include <vector>

#include "image/image.h"

namespace pixwarp {

// Signed vertical differences, stored column by column so that a slanted projection is a sum of shifted
// columns.
struct EdgeMap {
  int width = 0;
  int height = 0;
  std::vector<int16_t> values;

  const int16_t* column(int x) const { return &values[static_cast<size_t>(x) * height]; }
};

// Text and rules of either polarity count. Steps between broad areas, such as a scanner's black border or the
// outline of a picture, don't.
EdgeMap find_stroke_edges(const Image& page);

EdgeMap halved(const EdgeMap& edges);

}  // namespace pixwarp
