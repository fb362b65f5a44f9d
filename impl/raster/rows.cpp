// Plain loops, compiled once for each SIMD target so that the compiler vectorises them for it.
#include "raster/rows.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "runtime/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/rows.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pixwarp::raster::HWY_NAMESPACE {

// The words that a run of bits touches, and its share of the first and last.
struct WordRange {
  int64_t first;
  int64_t last;
  Word first_mask;
  Word last_mask;

  WordRange(int64_t first_bit, int64_t bits)
      : first(first_bit >> 5),
        last((first_bit + bits - 1) >> 5),
        first_mask(all_ones >> (first_bit & 31)),
        last_mask(last_word_mask(first_bit + bits)) {
    if (first == last) first_mask = last_mask = first_mask & last_mask;
  }
};

// Calls body(y, has_inner_words) for each row. Setting up a vector loop would cost a glyph's rows more than
// their work, so they get a version without one.
template <class Body>
HWY_INLINE void for_rows(int64_t rows, bool has_inner_words, const Body& body) {
  for (int64_t y = 0; !has_inner_words && y < rows; ++y) body(y, std::false_type{});
  for (int64_t y = 0; has_inner_words && y < rows; ++y) body(y, std::true_type{});
}

// The 32 bits that start `offset` bits into `left`.
HWY_INLINE Word straddling(Word left, Word right, int offset) {
  return left << offset | right >> 1 >> (31 - offset);
}

// Reads a row's bits as if they were aligned with the target's words.
struct AlignedSource {
  int64_t word_shift;
  int offset;
  WordRange range;

  AlignedSource(int64_t first_bit, int64_t bits, int64_t target_first_bit)
      : word_shift((first_bit - target_first_bit) >> 5),
        offset(static_cast<int>((first_bit - target_first_bit) & 31)),
        range(first_bit, bits) {}

  Word inner(const Word* row, int64_t i) const {
    return straddling(row[i + word_shift], row[i + word_shift + 1], offset);
  }

  // At the ends a neighbour may lie outside the row; its bits are masked off anyway.
  Word outer(const Word* row, int64_t i) const {
    return straddling(row[std::max(i + word_shift, range.first)],
                      row[std::min(i + word_shift + 1, range.last)], offset);
  }
};

// The same where they already are, as in a vertical shift.
struct SourceInStep {
  int64_t word_shift;

  Word inner(const Word* row, int64_t i) const { return row[i + word_shift]; }
  Word outer(const Word* row, int64_t i) const { return inner(row, i); }
};

// The words between the first and the last go `Chunk` at a time. The last chunk overlaps the one before it,
// which spares short rows a loop over what is left.
template <int Chunk, class Source, class Combine>
HWY_INLINE void combine_chunks(BitRows<Word> target, BitRows<const Word> source, WordRange range,
                               Source aligned, int64_t rows, const Combine& combine) {
  for (int64_t y = 0; y < rows; ++y) {
    Word* HWY_RESTRICT to = target.first_row + y * target.stride;
    const Word* HWY_RESTRICT from = source.first_row + y * source.stride;
    Word& head = to[range.first];
    head = select_bits(range.first_mask, combine(aligned.outer(from, range.first), head), head);
    if (Chunk == 0 && range.first == range.last) continue;
    if constexpr (Chunk > 0) {
      const auto combined = [&](int64_t i) HWY_ATTR {
        std::array<Word, Chunk> chunk;
#pragma GCC unroll 1  // or GCC would not see a loop to vectorise
        for (int k = 0; k < Chunk; ++k) chunk[k] = combine(aligned.inner(from, i + k), to[i + k]);
        return chunk;
      };
      const auto last = combined(range.last - Chunk);
      for (int64_t i = range.first + 1; i < range.last - Chunk; i += Chunk)
        std::memcpy(to + i, combined(i).data(), sizeof last);
      std::memcpy(to + range.last - Chunk, last.data(), sizeof last);
    }
    Word& tail = to[range.last];
    tail = select_bits(range.last_mask, combine(aligned.outer(from, range.last), tail), tail);
  }
}

template <class... Rest>
HWY_INLINE void combine_words(BitRows<Word> target, BitRows<const Word> source, WordRange range,
                              const Rest&... rest) {
  constexpr int widest = std::max<int>(HWY_LANES(Word), 4);
  const int64_t inner_words = range.last - range.first - 1;
  if (inner_words >= widest) return combine_chunks<widest>(target, source, range, rest...);
  if (inner_words >= 4) return combine_chunks<4>(target, source, range, rest...);
  if (inner_words >= 1) return combine_chunks<1>(target, source, range, rest...);
  combine_chunks<0>(target, source, range, rest...);
}

template <class Combine>
HWY_INLINE void combine_with(BitRows<Word> target, BitRows<const Word> source, int64_t bits, int64_t rows,
                             const Combine& combine) {
  const WordRange range(target.first_bit, bits);
  const AlignedSource aligned(source.first_bit, bits, target.first_bit);
  if (aligned.offset != 0) return combine_words(target, source, range, aligned, rows, combine);
  combine_words(target, source, range, SourceInStep{aligned.word_shift}, rows, combine);
}

void combine_rows(BitRows<Word> target, BitRows<const Word> source, int64_t bits, int64_t rows,
                  TruthTable table) {
  if (table == copy_source) {
    combine_with(target, source, bits, rows, [](Word from, Word) HWY_ATTR { return from; });
    return;
  }
  const auto entry = [&](int bit) { return (table >> bit & 1) * all_ones; };
  combine_with(target, source, bits, rows,
               [neither = entry(0), target_only = entry(1), source_only = entry(2), both = entry(3)](
                   Word from, Word to) HWY_ATTR {
                 return select_bits(from, select_bits(to, both, source_only),
                                    select_bits(to, target_only, neither));
               });
}

void fill_rows(BitRows<Word> target, int64_t bits, int64_t rows, Word pattern) {
  const WordRange range(target.first_bit, bits);
  for_rows(rows, range.last - range.first > 1, [&](int64_t y, auto has_inner_words) HWY_ATTR {
    Word* row = target.first_row + y * target.stride;
    row[range.first] = select_bits(range.first_mask, pattern, row[range.first]);
    for (int64_t i = range.first + 1; has_inner_words && i < range.last; ++i) row[i] = pattern;
    row[range.last] = select_bits(range.last_mask, pattern, row[range.last]);
  });
}

// The words strictly between `first` and `last`, in the order that is safe within one row.
HWY_INLINE void shift_inner_words(Word* to, const Word* from, const AlignedSource& aligned, int64_t first,
                                  int64_t last) {
  if (last - first < 2) return;
  if (aligned.offset == 0) {
    std::memmove(to + first + 1, from + first + 1 + aligned.word_shift, (last - first - 1) * sizeof(Word));
  } else if (to == from && aligned.word_shift < 0) {
#pragma GCC ivdep
    for (int64_t i = last - 1; i > first; --i) to[i] = aligned.inner(from, i);
  } else {
#pragma GCC ivdep
    for (int64_t i = first + 1; i < last; ++i) to[i] = aligned.inner(from, i);
  }
}

void shift_rows(Word* target, const Word* source, int64_t bits, int64_t rows, int64_t shift, Word pattern) {
  const int64_t stride = (bits + 31) / 32;
  const int64_t kept = bits - std::abs(shift);
  if (kept <= 0) {
    std::fill_n(target, stride * rows, pattern);
    return;
  }
  const WordRange range(std::max<int64_t>(shift, 0), kept);
  const AlignedSource aligned(std::max<int64_t>(-shift, 0), kept, std::max<int64_t>(shift, 0));
  for_rows(rows, stride > 2, [&](int64_t y, auto has_inner_words) HWY_ATTR {
    Word* to = target + y * stride;
    const Word* from = source + y * stride;
    const Word head = select_bits(range.first_mask, aligned.outer(from, range.first), pattern);
    const Word tail = select_bits(range.last_mask, aligned.outer(from, range.last), pattern);
    if constexpr (has_inner_words) {
      shift_inner_words(to, from, aligned, range.first, range.last);
      std::fill(to, to + range.first, pattern);
      std::fill(to + range.last + 1, to + stride, pattern);
    } else {
      to[0] = to[stride - 1] = pattern;
    }
    to[range.first] = head;
    to[range.last] = tail;
  });
}

}  // namespace pixwarp::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixwarp::raster {

void combine_rows(BitRows<Word> target, BitRows<const Word> source, int64_t bits, int64_t rows,
                  TruthTable table) {
  PIXWARP_DISPATCH(combine_rows)(target, source, bits, rows, table);
}

void fill_rows(BitRows<Word> target, int64_t bits, int64_t rows, Word pattern) {
  PIXWARP_DISPATCH(fill_rows)(target, bits, rows, pattern);
}

void shift_rows(Word* target, const Word* source, int64_t bits, int64_t rows, int64_t shift, Word pattern) {
  PIXWARP_DISPATCH(shift_rows)(target, source, bits, rows, shift, pattern);
}

}  // namespace pixwarp::raster
#endif
