// The one driver of all pointwise warps.
#pragma once

#include "raster/rasterop.h"
#include "runtime/parallel.h"

#include "warp/flat.h"
#include "warp/simd/kernels.h"

namespace pixwarp::warp {

struct Tiling {
  int width;
  int64_t cost_per_pixel;
  bool fills_flat_cells;
};

Tiling tiling_for(const Mapping& mapping, const Sampler& sampler, Size result);

// Calls draw(tile) for rectangles that cover the result once, flat cells aside.
template <class Draw>
void for_each_tile(Image& result, const Mapping& mapping, const Sampler& sampler, Tiling tiling,
                   const Draw& draw) {
  const int cell = tiling.fills_flat_cells ? 128 : tiling.width;
  for_each_band(result.height, tiling.cost_per_pixel * result.width, [&](int first, int end) {
    int drawn = 0;
    const auto draw_up_to = [&](int x) {
      if (x > drawn) draw(Rect{drawn, first, x - drawn, end - first});
      drawn = x;
    };
    for (int x = 0; x < result.width;) {
      const int next = x + std::min(cell, result.width - x);
      const Rect area{x, first, next - x, end - first};
      if (const auto flat = tiling.fills_flat_cells ? flat_value(mapping, sampler, area) : std::nullopt) {
        draw_up_to(x);
        raster::fill_rect(result, area, *flat);
        drawn = next;
      } else if (next - drawn == tiling.width || next == result.width) {
        draw_up_to(next);
      }
      x = next;
    }
    for (int y = first; y < end; ++y) result.clear_padding(y);
  });
}

// By the kernel, without letting it overrun the row.
void draw_run(Image& result, Kernel kernel, const Mapping& mapping, const Sampler& sampler, Run run);

void render(Image& result, const Mapping& mapping, const Sampler& sampler);

// A sampler of the whole image, with Leptonica's usual edge rule.
inline Sampler sampler_of(const Image& source, Blend blend, Word fill) {
  return {source.view(), blend, Edge::clip, fill, source.has_alpha()};
}

}  // namespace pixwarp::warp
