#include "raster/shear.h"

#include <algorithm>

#include "raster/rows.h"
#include "runtime/parallel.h"

namespace pixwarp::raster {

Shear::Shear(const Image& shape, Axis axis, int line, float tangent)
    : Shear(shape, axis,
            axis == Axis::horizontal ? shear_bands(shape.height, line, -tangent, shape.width)
                                     : shear_bands(shape.width, line, tangent, shape.height)) {}

Shear::Shear(const Image& shape, Axis axis, std::vector<Band> bands) : bands_(std::move(bands)) {
  if (axis == Axis::vertical) columns_.emplace(shape, bands_);
}

void Shear::apply(Image& result, const Image& source, Word fill) const {
  if (columns_) return columns_->apply(result, source, fill);
  for_each_band(source.height, source.stride, [&](int y, int end) {
    auto band = std::partition_point(bands_.begin(), bands_.end(), [&](const Band& b) { return b.end <= y; });
    for (; y < end; y = (band++)->end) {
      shift_rows(result.row(y), source.row(y), source.row_bits(), std::min(band->end, end) - y,
                 int64_t{band->shift} * source.depth, replicate(fill, source.depth));
    }
  });
}

}  // namespace pixwarp::raster
