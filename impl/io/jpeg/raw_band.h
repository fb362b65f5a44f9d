// The rows of each component that make one row of a JPEG's blocks, as libjpeg gives and takes them raw.
// That spares it resampling and converting colours, and copying gray a byte at a time.
#pragma once

#include <span>
#include <vector>

#include "io/jpeg/session.h"

namespace pixwarp::io {

class RawBand {
 public:
  // Once libjpeg has started.
  explicit RawBand(std::span<const jpeg_component_info> components) : components_(components) {
    for (size_t i = 0; i < components.size(); ++i) {
      rows_[i].resize(size_t{DCTSIZE} * components[i].v_samp_factor);
      bytes_[i].resize(rows_[i].size() * stride(i));
      for (size_t row = 0; row < rows_[i].size(); ++row) rows_[i][row] = &bytes_[i][row * stride(i)];
      pointers_[i] = rows_[i].data();
    }
  }

  JSAMPIMAGE data() { return pointers_.data(); }
  JDIMENSION height() const { return rows_[0].size(); }

  // Calls take(component, y, row) for the band that starts at this row of the first.
  void empty(JDIMENSION top, const auto& take) const {
    for_each_row(top, [&](size_t i, JDIMENSION y, const uint8_t* row) {
      if (y < components_[i].downsampled_height) take(i, static_cast<int>(y), row);
    });
  }

  // Likewise, but `give` fills the row. The edges are repeated, as libjpeg would.
  void fill(JDIMENSION top, const auto& give) {
    for_each_row(top, [&](size_t i, JDIMENSION y, uint8_t* row) {
      const size_t width = components_[i].downsampled_width;
      give(i, static_cast<int>(std::min(y, components_[i].downsampled_height - 1)), row);
      std::fill(row + width, row + stride(i), row[width - 1]);
    });
  }

 private:
  size_t stride(size_t i) const { return size_t{DCTSIZE} * components_[i].width_in_blocks; }

  void for_each_row(JDIMENSION top, const auto& visit) const {
    for (size_t i = 0; i < components_.size(); ++i) {
      JDIMENSION y = top / height() * rows_[i].size();
      for (uint8_t* row : rows_[i]) visit(i, y++, row);
    }
  }

  std::span<const jpeg_component_info> components_;
  std::array<Buffer, 3> bytes_;
  std::array<std::vector<uint8_t*>, 3> rows_;
  std::array<JSAMPARRAY, 3> pointers_{};
};

}  // namespace pixwarp::io
