// Moves of bits within and between rows, a word or a vector at a time.
#pragma once

#include <span>

#include "image/image.h"

namespace pixwarp::raster {

// A rectangle of bits in consecutive rows. A negative stride walks upward.
template <class W>
struct BitRows {
  W* first_row;
  ptrdiff_t stride;
  int64_t first_bit;
};

// Bit 2*source + destination of the table is the result for those two input bits.
using TruthTable = unsigned;
inline constexpr TruthTable copy_source = 0xc;

// Combines `rows` rows of `bits` bits. A source row may not share words with the row that it is combined
// into.
void combine_rows(BitRows<Word> target, BitRows<const Word> source, int64_t bits, int64_t rows,
                  TruthTable table);

// Sets `bits` bits in each of `rows` rows from a repeating word.
void fill_rows(BitRows<Word> target, int64_t bits, int64_t rows, Word pattern);

// Writes whole rows of `bits` bits, moved right by `shift` bits and completed from a repeating word.
// The target may be the source.
void shift_rows(Word* target, const Word* source, int64_t bits, int64_t rows, int64_t shift, Word pattern);

}  // namespace pixwarp::raster
