// How much ink there is in each small tile of a page, and how finely it is divided.
#pragma once

#include <vector>

#include "geometry/point.h"
#include "image/image.h"

namespace pixwarp::measure {

class Texture {
 public:
  explicit Texture(const Image& ink);

  // Whether the busy parts are mostly set, as with light text on a dark background.
  bool is_mostly_reversed() const;

  // The share of the page that is all ink or all paper.
  double plain_share() const;

  size_t tile_count() const { return tiles_.size(); }
  size_t tile_at(Point p) const;

  // Whether a tile is divided more finely than the smallest print, as a halftone or a dither is.
  bool is_grainy(size_t tile) const { return tiles_[tile].changes > samples * finest_text; }

  // About how many runs of ink the page has, or a tile.
  double runs() const;
  double runs_in(size_t tile) const { return tiles_[tile].changes * (row_step / 2.0); }

 private:
  static constexpr int side = 32;  // a word of pixels, and about a line of text with its leading
  static constexpr int row_step = 4;
  static constexpr double finest_text = 0.28;  // changes for each pixel
  static constexpr int samples = side * side / row_step;

  // In the rows that are sampled.
  struct Tile {
    int set = 0;
    int changes = 0;
  };

  size_t columns_;
  std::vector<Tile> tiles_;
};

}  // namespace pixwarp::measure
