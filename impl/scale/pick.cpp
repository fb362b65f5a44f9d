#include "scale/pick.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <vector>

#include "image/fill.h"
#include "raster/rasterop.h"
#include "runtime/parallel.h"
#include "warp/engine.h"

namespace pixwarp::scale {
namespace {

struct Repetition {
  int across;
  int down;

  int column(int x) const { return x / across; }
  int row(int y) const { return y / down; }
};

// Calls draw(to, from) for each row that differs from the one above. Each band has its own copy of `draw`.
template <class Grid, class Draw>
void pick_rows(Image& result, const Image& source, const Grid& grid, const Draw& draw) {
  for_each_band(result.height, result.stride, [&](int first, int end) {
    Draw own = draw;
    for (int y = first; y < end; ++y) {
      if (y > first && grid.row(y) == grid.row(y - 1)) {
        std::copy_n(result.row(y - 1), result.stride, result.row(y));
      } else {
        own(result.row(y), source.row(grid.row(y)));
        result.clear_padding(y);
      }
    }
  });
}

// Of pixels that are whole elements.
template <class Element, class Grid>
void pick_elements(Image& result, const Image& source, const Grid& grid) {
  // A word's leftmost pixel is its last in memory.
  constexpr int last = 4 / sizeof(Element) - 1;
  std::vector<uint32_t> columns(size_t{1} * result.stride * (last + 1));
  for (int x = 0; x < result.width; ++x) columns[x ^ last] = grid.column(x) ^ last;
  pick_rows(result, source, grid, [&](Word* to_row, const Word* from_row) {
    const auto* __restrict from = reinterpret_cast<const std::byte*>(from_row);
    auto* __restrict to = reinterpret_cast<std::byte*>(to_row);
    const uint32_t* __restrict column = columns.data();
#pragma GCC unroll 4
    for (size_t i = 0, count = columns.size(); i < count; ++i)
      std::memcpy(to + i * sizeof(Element), from + column[i] * sizeof(Element), sizeof(Element));
  });
}

// At any depth up to 8, a byte of pixels becomes as many bytes as each pixel has copies. They are written
// downward, since a word's leftmost pixel is its last in memory, and then the words are put in order.
template <int MostCopies>
void repeat_by_table(Image& result, const Image& source, Repetition grid) {
  std::array<std::array<uint8_t, MostCopies>, 256> table{};
  for (int bit = 0; bit < 8; ++bit) {
    auto& alone = table[1 << bit];
    const int pixel = (7 - bit) / source.depth;
    for (int copy = 0; copy < grid.across; ++copy) {
      const int at = (pixel * grid.across + copy) * source.depth + (7 - bit) % source.depth;
      alone[MostCopies - 1 - at / 8] |= 0x80 >> at % 8;
    }
    for (int lower = 1; lower < 1 << bit; ++lower)
      std::ranges::transform(alone, table[lower], table[1 << bit | lower].begin(), std::bit_or());
  }
  std::vector<Word> line(size_t{1} * source.stride * grid.across + MostCopies);
  pick_rows(result, source, grid, [&, line](Word* to, const Word* from) mutable {
    const ptrdiff_t across = grid.across;
    auto* __restrict end = reinterpret_cast<uint8_t*>(line.data() + line.size());
    for (const Word word : std::span(from, source.stride)) {
      for (int k = 0; k < 4; ++k, end -= across)
        std::memcpy(end - MostCopies, table[get_pixel(&word, k, 8)].data(), MostCopies);
    }
    std::reverse_copy(line.end() - result.stride, line.end(), to);
  });
}

void repeat_by_blocks(Image& result, const Image& source, Repetition grid) {
  set_all(result, 0);
  for (int64_t y = 0; y < source.height; ++y) {
    for (int64_t x = 0; x < source.width; ++x) {
      if (const Word value = source.at(x, y))
        raster::fill_rect(result, {x * grid.across, y * grid.down, grid.across, grid.down}, value);
    }
  }
}

}  // namespace

void pick_pixels(Image& result, const Image& source, const warp::ScaleMapping& mapping) {
  if (source.depth == 8) return pick_elements<uint8_t>(result, source, mapping);
  if (source.depth == 32) return pick_elements<Word>(result, source, mapping);
  warp::render(result, mapping, warp::sampler_of(source, warp::Blend::nearest, 0));
}

void repeat_pixels(Image& result, const Image& source) {
  const Repetition grid{result.width / source.width, result.height / source.height};
  if (source.depth == 32) return pick_elements<Word>(result, source, grid);
  if (source.depth == 16) return pick_elements<uint16_t>(result, source, grid);
  if (grid.across <= 4) return repeat_by_table<4>(result, source, grid);
  (grid.across <= 16 ? repeat_by_table<16> : repeat_by_blocks)(result, source, grid);
}

}  // namespace pixwarp::scale
