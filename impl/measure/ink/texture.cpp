#include "measure/ink/texture.h"

#include <bit>

namespace pixwarp::measure {

Texture::Texture(const Image& ink) : columns_(ink.stride), tiles_(columns_ * ((ink.height - 1) / side + 1)) {
  for (int64_t y = 0; y < ink.height; y += 2 * row_step) {
    const Word* upper = ink.row(y);
    const Word* lower = ink.row(std::min<int64_t>(y + row_step, ink.height - 1));
    Tile* tiles = &tiles_[y / side * columns_];
    for (size_t i = 0; i < columns_; ++i) {
      const Word inside = i + 1 < columns_ ? all_ones : last_word_mask(ink.width);
      const uint64_t both = uint64_t{upper[i] & inside} << 32 | (lower[i] & inside);
      if (both == 0) continue;
      tiles[i].set += std::popcount(both);
      tiles[i].changes += std::popcount(both ^ std::rotl(both, 1));
    }
  }
}

bool Texture::is_mostly_reversed() const {
  int64_t lead = 0;
  for (const Tile& tile : tiles_) {
    if (tile.changes >= samples / 16)
      lead += (tile.set > samples * 3 / 5 ? 1 : 0) - (tile.set < samples * 2 / 5 ? 1 : 0);
  }
  return lead > 0;
}

double Texture::plain_share() const {
  const auto plain = std::ranges::count_if(tiles_, [](const Tile& tile) { return tile.changes <= 2; });
  return static_cast<double>(plain) / static_cast<double>(tiles_.size());
}

double Texture::runs() const {
  double sum = 0;
  for (size_t tile = 0; tile < tiles_.size(); ++tile) sum += runs_in(tile);
  return sum;
}

size_t Texture::tile_at(Point p) const {
  return static_cast<size_t>(p.y) / side * columns_ + static_cast<size_t>(p.x) / side;
}

}  // namespace pixwarp::measure
