// Blobs that may be print, as seen along one direction, and a way to find their neighbours.
#pragma once

#include <vector>

#include "measure/heading.h"
#include "measure/ink/blobs.h"

namespace pixwarp::measure {

// In pixels. Anything lower is a dot, a hairline or a halftone's grain.
inline constexpr double least_text_height = 4;

// Letters have counters and arms. The dots of a halftone and the dashes of hatching have none.
inline constexpr double most_solid_letter = 0.85;

inline bool may_be_letter(const Blob& blob) {
  return blob.length > least_text_height + 1 && blob.solidity() < most_solid_letter;
}

// A blob's extent in a frame.
struct Glyph {
  const Blob* blob;
  float left, right, top, bottom;

  float width() const { return right - left; }
  float height() const { return bottom - top; }
  float middle() const { return (top + bottom) / 2; }
};

Glyph glyph_of(const Blob& blob, const Frame& frame);

class GlyphIndex {
 public:
  explicit GlyphIndex(std::span<const Glyph> glyphs);

  // Calls visit(index) at least once for each glyph whose midline enters the area, and for some near it.
  template <class Visit>
  void for_each_near(const Bounds& area, const Visit& visit) const {
    const size_t first = column_of(area.low.x);
    const size_t end = column_of(area.high.x) + 1;
    for (size_t row = row_of(area.low.y), last = row_of(area.high.y); row <= last; ++row) {
      for (uint32_t i = starts_[row * columns_ + first]; i < starts_[row * columns_ + end]; ++i)
        visit(entries_[i]);
    }
  }

 private:
  size_t cell_of(double offset, size_t count) const {
    return static_cast<int>(std::clamp(offset * cells_per_pixel_, 0.0, static_cast<int>(count) - 1.0));
  }
  size_t column_of(double x) const { return cell_of(x - origin_.x, columns_); }
  size_t row_of(double y) const { return cell_of(y - origin_.y, rows_); }

  Point origin_;
  double cells_per_pixel_ = 1;
  size_t columns_ = 1;
  size_t rows_ = 1;
  std::vector<uint32_t> starts_;  // of each cell's entries
  std::vector<uint32_t> entries_;
};

}  // namespace pixwarp::measure
