#include "scale/pick.h"

#include <vector>

#include "warp/engine.h"

namespace pixwarp {
namespace {

// Of pixels that are whole elements.
template <class Element>
void pick_elements(Image& result, const Image& source, const ScaleMapping& mapping) {
  // A word's leftmost pixel is its last in memory.
  constexpr int last = 4 / sizeof(Element) - 1;
  std::vector<uint32_t> columns(size_t{1} * result.stride * (last + 1));
  for (int x = 0; x < result.width; ++x) columns[x ^ last] = mapping.column(x) ^ last;
  for_each_band(result.height, result.width / 2, [&](int first, int end) {
    for (int y = first; y < end; ++y) {
      if (y > first && mapping.row(y) == mapping.row(y - 1)) {
        std::copy_n(result.row(y - 1), result.stride, result.row(y));
        continue;
      }
      const auto* __restrict from = reinterpret_cast<const Element*>(source.row(mapping.row(y)));
      auto* __restrict to = reinterpret_cast<Element*>(result.row(y));
      const uint32_t* __restrict column = columns.data();
#pragma GCC unroll 4
      for (size_t i = 0, count = columns.size(); i < count; ++i) to[i] = from[column[i]];
      result.clear_padding(y);
    }
  });
}

}  // namespace

void pick_pixels(Image& result, const Image& source, const ScaleMapping& mapping) {
  if (source.depth == 8) return pick_elements<uint8_t>(result, source, mapping);
  if (source.depth == 32) return pick_elements<Word>(result, source, mapping);
  render(result, mapping, sampler_of(source, Blend::nearest, 0));
}

}  // namespace pixwarp
