#include "scale/bits.h"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "runtime/parallel.h"
#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scale/bits.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::scale::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The verdict on each square, in the place of its right column.
template <Rank Least>
HWY_INLINE Word verdicts(Word upper, Word lower) {
  const Word both = upper & lower;
  const Word either = upper | lower;
  switch (Least) {
    case Rank::top_left: return upper >> 1;
    case Rank::one: return either | either >> 1;
    case Rank::two: return both | both >> 1 | (either & either >> 1);
    case Rank::three: return (both & either >> 1) | (both >> 1 & either);
    default: return both & both >> 1;
  }
}

template <Rank Least>
void halve_row_by(Word* HWY_RESTRICT row, ptrdiff_t words, const Word* upper, ptrdiff_t stride) {
  const auto packed = [&](ptrdiff_t i) HWY_ATTR {
    Word word = verdicts<Least>(upper[i], upper[stride + i]) & 0x55555555;
    word = (word | word >> 1) & 0x33333333;
    word = (word | word >> 2) & 0x0f0f0f0f;
    word = (word | word >> 4) & 0x00ff00ff;
    return (word | word >> 8) & 0xffff;
  };
  const ptrdiff_t pairs = std::min(words, stride / 2);
  for (ptrdiff_t i = 0; i < pairs; ++i) row[i] = packed(2 * i) << 16 | packed(2 * i + 1);
  if (pairs < words) row[pairs] = packed(2 * pairs) << 16;
}

void halve_rows(Image& result, const Image& source, Rank rank, int first, int end) {
  constexpr std::array by_rank = {halve_row_by<Rank::top_left>, halve_row_by<Rank::one>,
                                  halve_row_by<Rank::two>, halve_row_by<Rank::three>,
                                  halve_row_by<Rank::four>};
  for (int y = first; y < end; ++y) {
    by_rank[static_cast<int>(rank)](result.row(y), result.stride, source.row(int64_t{2} * y), source.stride);
    result.clear_padding(y);
  }
}

inline constexpr int block = 16;  // cells that are counted at once

// Where a row of each cell of a block lies: in at most two bytes, of which it takes different bits. So the
// two merge into one. Cells are in the order of gray pixels in memory.
template <int Width>
struct BlockLayout {
  std::array<uint8_t, block> heads{};
  std::array<uint8_t, block> head_masks{};
  std::array<uint8_t, block> tail_masks{};

  constexpr BlockLayout() {
    for (int cell = 0; cell < block; ++cell) {
      const int first_bit = (cell ^ 3) * Width;
      const Word covered = max_value(Width) << (16 - Width - first_bit % 8);
      heads[cell] = first_bit / 8;
      head_masks[cell] = covered >> 8;
      tail_masks[cell] = covered & 255;
    }
  }
};

// Counts the set bits in each cell of a block. The rows' bytes are in the order of reading.
template <int Width, int Height>
HWY_INLINE void count_block(const uint8_t* rows, ptrdiff_t pitch, uint8_t* HWY_RESTRICT counts) {
  static constexpr BlockLayout<Width> layout;
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  for (int cell = 0; cell < block; ++cell) {
    counts[cell] = 0;
    for (int k = 0; k < Height; ++k) {
      const uint8_t* at = rows + k * pitch + layout.heads[cell];
      counts[cell] +=
          std::popcount(1U * (at[0] & layout.head_masks[cell]) | (at[1] & layout.tail_masks[cell]));
    }
  }
#else
  const hn::Full128<uint8_t> d;
  const auto heads = LoadU(d, layout.heads.data());
  auto total = Zero(d);
  for (int k = 0; k < Height; ++k) {
    const auto row = LoadU(d, rows + k * pitch);
    auto bits = And(TableLookupBytes(row, heads), LoadU(d, layout.head_masks.data()));
    if constexpr (8 % Width != 0)
      bits = Or(bits, And(TableLookupBytes(row, Add(heads, Set(d, 1))), LoadU(d, layout.tail_masks.data())));
    total = Add(total, PopulationCount(bits));
  }
  StoreU(total, d, counts);
#endif
}

template <int Side>
HWY_INLINE void shade_row(Word* row, ptrdiff_t words, const uint8_t* HWY_RESTRICT counts) {
  auto* HWY_RESTRICT levels = reinterpret_cast<uint8_t*>(row);
  for (ptrdiff_t i = 0; i < 4 * words; ++i) {
    if constexpr (Side == 16) {  // two cells; Leptonica takes a level for each pixel, and stops at black
      levels[i] = std::max(255 - counts[2 * (i ^ 2)] - counts[2 * (i ^ 2) + 1], 0);
    } else {
      levels[i] = 255 - static_cast<uint16_t>(counts[i] * 255) / uint16_t{Side * Side};
    }
  }
}

template <int Side>
HWY_NOINLINE void shade_rows_by(Image& result, const Image& source, int first, int end) {
  constexpr int cell_width = std::min(Side, 8);
  const ptrdiff_t stride = source.stride;
  const ptrdiff_t pitch = stride + block;  // room for a last block to overhang
  const ptrdiff_t blocks = (ptrdiff_t{4} * result.stride * (Side / cell_width) + block - 1) / block;
  std::vector<Word> lines(pitch * Side);
  std::vector<uint8_t> counts(blocks * block);
  const auto* bytes = reinterpret_cast<const uint8_t*>(lines.data());
  uint8_t* totals = counts.data();
  for (int y = first; y < end; ++y) {
    for (int k = 0; k < Side; ++k) {
      const Word* HWY_RESTRICT from = source.row(int64_t{Side} * y + k);
      Word* HWY_RESTRICT to = &lines[k * pitch];
      for (ptrdiff_t i = 0; i < stride; ++i) to[i] = __builtin_bswap32(from[i]);
    }
    for (ptrdiff_t i = 0; i < blocks; ++i)
      count_block<cell_width, Side>(bytes + i * (block * cell_width / 8), 4 * pitch, totals + i * block);
    shade_row<Side>(result.row(y), result.stride, totals);
    result.clear_padding(y);
  }
}

void shade_rows(Image& result, const Image& source, int side, int first, int end) {
  switch (side) {
    case 2: return shade_rows_by<2>(result, source, first, end);
    case 3: return shade_rows_by<3>(result, source, first, end);
    case 4: return shade_rows_by<4>(result, source, first, end);
    case 6: return shade_rows_by<6>(result, source, first, end);
    case 8: return shade_rows_by<8>(result, source, first, end);
    default: return shade_rows_by<16>(result, source, first, end);
  }
}

}  // namespace pixwarp::scale::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::scale {

void halve_bits(Image& result, const Image& source, Rank rank) {
  for_each_band(result.height, source.stride, [&](int first, int end) {
    PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, halve_rows)(result, source, rank, first, end);
  });
}

void shade_squares(Image& result, const Image& source, int side) {
  for_each_band(result.height, int64_t{source.stride} * side, [&](int first, int end) {
    PIXWARP_DISPATCH_UP_TO(SimdTarget::avx2, shade_rows)(result, source, side, first, end);
  });
}

}  // namespace pixwarp::scale
#endif
