// Operations on rectangles of whole pixels. Every rectangle is clipped to its images.
#pragma once

#include "geometry/point.h"
#include "image/image.h"
#include "raster/rows.h"

namespace pixwarp::raster {

inline Rect bounds(const Image& image) { return {0, 0, image.width, image.height}; }

constexpr bool reads_source(TruthTable table) { return (table >> 2) != (table & 3); }

// Combines `area` of the target with the source, whose pixel (0, 0) lies on the target's (dx, dy).
// The two may be the same image.
void rasterop(Image& target, Rect area, TruthTable table, const Image& source, int64_t dx, int64_t dy);

// For the four operations that read no source.
void rasterop(Image& target, Rect area, TruthTable table);

void fill_rect(Image& image, Rect area, Word value);

// Moves the contents of `area` by (dx, dy) without leaving it, and fills what that uncovers.
// Outside the area the result is left alone. The two images may share their pixels.
void shift_rect(Image& result, const Image& source, Rect area, int64_t dx, int64_t dy, Word fill);

// The part of the source under `area`, which may reach outside it; there the result has `fill`.
ImagePtr reframe(const Image& source, Rect area, Word fill);

}  // namespace pixwarp::raster
