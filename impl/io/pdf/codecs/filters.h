// PDF's filters. Those for any bytes are undone here, up to a size that the caller gives.
#pragma once

#include "io/buffer.h"

namespace pixwarp::io::pdf {

struct FaxEncoding {
  int k = 0;  // negative for G4, 0 for G3, and positive for G3 with rows of both kinds
  int columns = 1728;
  bool aligns_rows = false;
  bool black_is_1 = false;
};

struct Filter {
  enum class Kind { flate, lzw, run_length, ascii85, ascii_hex, fax, jbig2, jpeg, jpeg2000 };

  Kind kind = Kind::flate;
  int predictor = 1;
  int channels = 1;
  int bits = 8;
  int columns = 1;
  bool widens_early = true;    // LZW's codes
  bool is_transformed = true;  // JPEG's colours, unless it says so itself
  FaxEncoding fax = {};

  bool is_for_images() const { return kind >= Kind::fax; }
};

struct Decompressed {
  Buffer bytes;
  bool is_sound = true;  // or else the bytes are those before the damage
  bool has_more = false;
};

Decompressed decompress(Bytes bytes, const Filter& filter, size_t most);

}  // namespace pixwarp::io::pdf
