// The one driver of all pointwise warps.
#pragma once

#include <array>
#include <cstring>

#include "runtime/parallel.h"
#include "warp/kernels.h"

namespace pixwarp {

// Writes every pixel of the result once, from render_run(run, values), in tiles `tile_width` wide.
template <class RenderRun>
void render_tiles(Image& result, const Kernels& kernels, int tile_width, int64_t cost_per_row,
                  const RenderRun& render_run) {
  for_each_band(result.height, cost_per_row, [&](int first, int end) {
    alignas(64) std::array<Word, longest_run> values{};
    for (int x = 0; x < result.width; x += tile_width) {
      const int count = std::min(tile_width, result.width - x);
      for (int y = first; y < end; ++y) {
        Word* words = result.row(y) + int64_t{x} * result.depth / 32;
        if (result.depth < 32) {
          render_run(Run{x, y, count}, values.data());
          kernels.pack_values(values.data(), count, result.depth, words);
          continue;
        }
        // Whole vectors of 32 bpp values are already the result.
        const int whole = count & -16;
        render_run(Run{x, y, whole}, words);
        if (whole == count) continue;
        render_run(Run{x + whole, y, count - whole}, values.data());
        std::memcpy(words + whole, values.data(), (count - whole) * sizeof(Word));
      }
    }
    for (int y = first; y < end; ++y) result.clear_padding(y);
  });
}

void render(Image& result, const Mapping& mapping, const Sampler& sampler);

// A sampler of the whole image, with Leptonica's usual edge rule.
inline Sampler sampler_of(const Image& source, Blend blend, Word fill) {
  return {source.view(), blend, Edge::clip, fill, source.has_alpha()};
}

}  // namespace pixwarp
