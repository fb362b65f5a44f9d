#include "raster/columns.h"

#include <algorithm>

#include "raster/rows.h"
#include "runtime/parallel.h"
#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/columns.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "raster/select-inl.h"

HWY_BEFORE_NAMESPACE();
namespace pixwarp::raster::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Merges `Rows` rows from y downward. Each chunk is read whole before it is written, so this is safe in
// place.
template <size_t Words, int Rows>
HWY_INLINE void merge_block(const ColumnShift::Pass& pass, Word* result, ImageView source, int y,
                            Word pattern, int direction) {
  const hn::CappedTag<Word, Words> d;
  const ptrdiff_t stride = source.stride;
  const ColumnShift::Piece* piece = pass.pieces.data();
  const Word* mask = pass.masks.data();
  for (const ColumnShift::Chunk& chunk : pass.chunks) {
    const ptrdiff_t at = y * stride + chunk.first_word;

    // The source rows that the next block will be first to need.
    const ptrdiff_t ahead =
        direction * Rows - ptrdiff_t{direction > 0 ? chunk.lowest_shift : chunk.highest_shift};
    hn::Vec<decltype(d)> merged[Rows];
    for (int row = 0; row < Rows; ++row) {
      if (Words > 1) prefetch(source.data, at + (ahead + row) * stride + ptrdiff_t{Words} - 1);
      merged[row] = LoadU(d, result + at + row * stride);
    }
    for (const auto* last = piece + chunk.piece_count; piece != last; ++piece, mask += Words) {
      const auto chosen = LoadU(d, mask);
      const int top = y - piece->shift;
      if (top >= 0 && top + Rows <= source.height) {
        const Word* moved = source.data + (at + piece->offset);
        for (int row = 0; row < Rows; ++row)
          merged[row] = select_bits(chosen, LoadU(d, moved + row * stride), merged[row]);
      } else if (top + Rows <= 0 || top >= source.height) {
        for (auto& row : merged) row = select_bits(chosen, Set(d, pattern), row);
      } else {
        for (int row = 0; row < Rows; ++row) {
          const auto moved = top + row >= 0 && top + row < source.height
                                 ? LoadU(d, source.data + (at + piece->offset + row * stride))
                                 : Set(d, pattern);
          merged[row] = select_bits(chosen, moved, merged[row]);
        }
      }
    }
    for (int row = 0; row < Rows; ++row) StoreU(merged[row], d, result + at + row * stride);
  }
}

template <size_t Words>
void merge_rows_by(const ColumnShift::Pass& pass, Word* result, ImageView source, int y, int end,
                   Word pattern) {
  constexpr int rows = 8;
  const int direction = end > y ? 1 : -1;
  for (; std::abs(end - y) >= rows; y += direction * rows) {
    merge_block<Words, rows>(pass, result, source, direction > 0 ? y : y - rows + 1, pattern, direction);
  }
  for (; y != end; y += direction) merge_block<Words, 1>(pass, result, source, y, pattern, direction);
}

// The widest chunk that this target has and a row can hold. Every band loads whole chunks, so thin bands get
// narrow ones.
int chunk_words_for(int stride, size_t bands) {
  constexpr int lanes = HWY_LANES(Word);
  if (stride >= lanes && bands < static_cast<size_t>(stride)) return lanes;
  return std::min(lanes, stride >= 4 ? 4 : 1);
}

// Rows from y up to but not including `end`, which may be above y.
void merge_rows(const ColumnShift::Pass& pass, Word* result, ImageView source, int y, int end, Word pattern) {
  if (pass.chunk_words == 1) return merge_rows_by<1>(pass, result, source, y, end, pattern);
  if (pass.chunk_words == 4) return merge_rows_by<4>(pass, result, source, y, end, pattern);
  merge_rows_by<HWY_LANES(Word)>(pass, result, source, y, end, pattern);
}

}  // namespace pixwarp::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::raster {
namespace {

void add_band(ColumnShift::Pass& pass, const Image& shape, const Band& band) {
  const int words = pass.chunk_words;
  const int64_t chunk_bits = int64_t{32} * words;
  const int64_t end = int64_t{band.end} * shape.depth;
  for (int64_t bit = int64_t{band.first} * shape.depth; bit < end;) {
    const int64_t piece_end = std::min(end, (bit | (chunk_bits - 1)) + 1);
    // The last chunk is pulled back to end with the row.
    const int first_word = std::min(static_cast<int>(bit >> 5) & -words, shape.stride - words);
    if (pass.chunks.empty() || pass.chunks.back().first_word != first_word) {
      pass.chunks.push_back({first_word, 0, band.shift, band.shift});
    }
    ColumnShift::Chunk& chunk = pass.chunks.back();
    ++chunk.piece_count;
    chunk.lowest_shift = std::min(chunk.lowest_shift, band.shift);
    chunk.highest_shift = std::max(chunk.highest_shift, band.shift);
    pass.pieces.push_back({band.shift, -ptrdiff_t{band.shift} * shape.stride});
    for (int64_t start = int64_t{32} * first_word; start < int64_t{32} * (first_word + words); start += 32) {
      const auto from = [&](int64_t place) {
        return static_cast<Word>(uint64_t{all_ones} >> std::clamp<int64_t>(place - start, 0, 32));
      };
      pass.masks.push_back(from(bit) & ~from(piece_end));
    }
    bit = piece_end;
  }
}

}  // namespace

ColumnShift::ColumnShift(const Image& shape, std::span<const Band> bands) {
  const int chunk_words = PIXWARP_DISPATCH(chunk_words_for)(shape.stride, bands.size());
  const size_t chunks = shape.stride / chunk_words + 1;
  for (Pass* pass : {&upward_, &downward_}) {
    pass->chunk_words = chunk_words;
    pass->chunks.reserve(chunks);
    pass->pieces.reserve(chunks + bands.size());
    pass->masks.reserve((chunks + bands.size()) * pass->chunk_words);
  }
  for (const Band& band : bands) add_band(band.shift > 0 ? downward_ : upward_, shape, band);
}

void ColumnShift::apply(Image& result, const Image& source, Word fill) const {
  const auto merge = [&, kernel = PIXWARP_DISPATCH(merge_rows)](const Pass& pass, int y, int end) {
    kernel(pass, result.data, source.view(), y, end, replicate(fill, source.depth));
  };
  if (result.data == source.data) {
    merge(upward_, 0, source.height);
    merge(downward_, source.height - 1, -1);
    return;
  }
  const auto cost = static_cast<int64_t>(4 * (upward_.pieces.size() + downward_.pieces.size()));
  for_each_band(source.height, cost, [&](int first, int end) {
    merge(upward_, first, end);
    merge(downward_, first, end);
    for (int y = first; y < end; ++y) result.clear_padding(y);
  });
}

}  // namespace pixwarp::raster
#endif
