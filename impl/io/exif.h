#pragma once

#include "io/stream.h"

namespace pixwarp {

struct Exif {
  int orientation = 1;
  int x_resolution = 0;
  int y_resolution = 0;
};

// From a JPEG's APP1 segment or a PNG's eXIf chunk. Whatever is missing or damaged keeps its value: the
// pixels are still good.
void read_exif(Bytes segment, Exif& exif);

}  // namespace pixwarp
