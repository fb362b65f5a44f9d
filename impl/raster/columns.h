#pragma once

#include <span>
#include <vector>

#include "image/image.h"
#include "raster/bands.h"

namespace pixwarp::raster {

// Moves bands of columns up or down, a row at a time: each vector of a result row is merged, under masks,
// from the few source rows that its bands come from.
class ColumnShift {
 public:
  // The part of one band within one chunk of words.
  struct Piece {
    int shift;
    ptrdiff_t offset;  // from a result word to its source, in words
  };

  struct Chunk {
    int first_word;
    int piece_count;
    int lowest_shift;
    int highest_shift;
  };

  // The chunks whose bands all move one way. In place, the two ways need opposite row orders.
  struct Pass {
    int chunk_words = 1;
    std::vector<Chunk> chunks;
    std::vector<Piece> pieces;
    std::vector<Word> masks;  // chunk_words for each piece
  };

  // Positive shifts move down. Does all the allocating.
  ColumnShift(const Image& shape, std::span<const Band> bands);

  // The two images may share their pixels.
  void apply(Image& result, const Image& source, Word fill) const;

 private:
  Pass upward_;
  Pass downward_;
};

}  // namespace pixwarp::raster
