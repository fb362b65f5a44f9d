// PNG's Paeth predictor, which PDF uses too.
#pragma once

#include <algorithm>
#include <cstdint>

namespace pixwarp::io {

// Whichever neighbour is nearest to what the three together suggest. In 16 bits, so that it vectorises.
inline uint8_t paeth_prediction(int16_t west, int16_t north, int16_t corner) {
  const auto distance = [](int value) {
    const auto narrow = static_cast<int16_t>(value);
    return std::max(narrow, static_cast<int16_t>(-narrow));
  };
  const int16_t from_west = distance(north - corner);
  const int16_t from_north = distance(west - corner);
  const int16_t from_corner = distance(west + north - 2 * corner);
  const int16_t other = from_north <= from_corner ? north : corner;
  return from_west <= std::min(from_north, from_corner) ? west : other;
}

}  // namespace pixwarp::io
