// CCITT's G3 and G4. libtiff can't read two kinds that PDF allows: G3 with no ends of lines, and G4 whose
// rows each start a byte.
#pragma once

#include "image/image.h"
#include "io/pdf/codecs/filters.h"

namespace pixwarp::io::pdf {

struct FaxRows {
  ImagePtr image;  // 1 is black, and what is missing is white
  int missing = 0;
  int doubtful = 0;  // they had a bad code, after which the next end of a line was found
};

FaxRows decode_fax(Bytes bytes, const FaxEncoding& encoding, int rows);

}  // namespace pixwarp::io::pdf
