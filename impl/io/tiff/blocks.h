// Decodes a page's strips or tiles, and judges how much of them survived.
#pragma once

#include "io/tiff/handle.h"

namespace pixwarp::io {

// A strip or a tile.
struct BlockShape {
  bool tiled;
  Size size;
  int64_t row_bytes;

  BlockShape(const TiffHandle& tiff, const Header& header);
};

// Most codecs stop at damage, which is then an error. The fax codecs carry on with a complaint, and a fax
// with a few bad lines is still worth having, so their damage is added up.
class BlockReader {
 public:
  BlockReader(TiffHandle& tiff, const BlockShape& shape, const Header& header, bool salvages)
      : tiff_(tiff), shape_(shape), format_(header.format), page_(header.size), salvages_(salvages) {}

  // Into a buffer for a whole block. Gives how many of its rows to use: all, unless it salvages.
  int read(int x, int y, int plane, uint8_t* buffer);

  // Fails if too much is damaged. Otherwise gives a warning, or "".
  std::string judge() const;

 private:
  struct Damage {
    double doubtful_rows = 0;
    double missing_rows = 0;  // these are doubtful too
  };

  bool decode_block(int x, int y, int plane, int rows, uint8_t* buffer);
  int salvage(int x, int y, int plane, int rows, uint8_t* buffer);
  Damage read_fax_strip(int y, int plane, int rows, uint8_t* buffer);
  Damage read_fax_tile(int x, int y, int plane, Size shown, uint8_t* buffer);
  TiffHandle::Messages take_complaints();

  // Only G3 marks the end of each line. In the others, one bad code puts the rest of the block out of step.
  bool recovers_by_line() const { return format_ == Format::tiff_g3; }

  TiffHandle& tiff_;
  BlockShape shape_;
  Format format_;
  Size page_;
  bool salvages_;
  Damage damage_;
  std::string first_complaint_;
};

}  // namespace pixwarp::io
