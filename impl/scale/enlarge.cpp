#include "scale/enlarge.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include "image/convert.h"
#include "runtime/parallel.h"

namespace pixwarp::scale {
namespace {

using Line = std::vector<uint16_t>;

// Both give a row interpolated across, times the factor and in the order of the result's bytes.
template <int Factor>
void widen_gray(const Word* row, ptrdiff_t width, std::vector<Word>& spare, uint16_t* __restrict line) {
  std::transform(row, row + (width + 3) / 4, spare.begin(),
                 [](Word word) { return __builtin_bswap32(word); });
  auto* __restrict levels = reinterpret_cast<uint8_t*>(spare.data());
  levels[width] = levels[width - 1];
  for (ptrdiff_t word = 0; word < (width * Factor + 3) / 4; ++word) {
    const uint8_t* from = levels + word * (4 / Factor);
    for (int k = 0; k < 4; ++k)
      line[4 * word + 3 - k] = (Factor - k % Factor) * from[k / Factor] + k % Factor * from[k / Factor + 1];
  }
}

template <int Factor>
void widen_colour(const Word* row, ptrdiff_t width, std::vector<Word>& spare, uint16_t* __restrict line) {
  std::transform(row, row + width, spare.begin(), [](Word pixel) { return pixel & colour_bits; });
  spare[width] = spare[width - 1];
  const auto* __restrict levels = reinterpret_cast<const uint8_t*>(spare.data());
  // A pixel's four channels, at 16 bits each, are weighed as one number.
  constexpr ptrdiff_t piece = 64;
  std::array<uint16_t, 4 * (piece + 1)> channels;
  for (ptrdiff_t first = 0; first < width; first += piece) {
    const ptrdiff_t count = std::min(piece, width - first);
    std::copy_n(levels + 4 * first, 4 * (count + 1), channels.begin());
    for (ptrdiff_t x = 0; x < count; ++x) {
      uint64_t left = 0;
      uint64_t right = 0;
      std::memcpy(&left, &channels[4 * x], sizeof left);
      std::memcpy(&right, &channels[4 * x + 4], sizeof right);
      for (ptrdiff_t k = 0; k < Factor; ++k) {
        const uint64_t mixed = (Factor - k) * left + k * right;
        std::memcpy(line + 4 * ((first + x) * Factor + k), &mixed, sizeof mixed);
      }
    }
  }
}

template <int Factor>
void blend_lines(const Line& upper, const Line& lower, uint16_t step, Word* row) {
  auto* __restrict levels = reinterpret_cast<uint8_t*>(row);
  const uint16_t* __restrict a = upper.data();
  const uint16_t* __restrict b = lower.data();
  const auto rest = static_cast<uint16_t>(Factor - step);
  for (size_t i = 0, count = upper.size(); i < count; ++i)
    levels[i] = static_cast<uint16_t>(rest * a[i] + step * b[i]) / (Factor * Factor);
}

template <int Factor>
void enlarge_by(Image& result, const Image& source, int threshold) {
  const ptrdiff_t words = (source.row_bits() * Factor + 31) / 32;
  for_each_band(source.height, words * Factor, [&](int first, int end) {
    Line upper(4 * words);
    Line lower(4 * words);
    std::vector<Word> spare(words + 1);
    const auto widen = source.depth == 8 ? widen_gray<Factor> : widen_colour<Factor>;
    const auto widen_next = [&](int y) {
      std::swap(upper, lower);
      widen(source.row(std::min(y, source.height - 1)), source.width, spare, lower.data());
    };
    widen_next(first);
    for (int y = first * Factor; y < end * Factor; ++y) {
      if (y % Factor == 0) widen_next(y / Factor + 1);
      blend_lines<Factor>(upper, lower, y % Factor, result.depth == 1 ? spare.data() : result.row(y));
      if (result.depth == 1) threshold_row(result.row(y), spare.data(), static_cast<int>(words), threshold);
      result.clear_padding(y);
    }
  });
}

}  // namespace

void enlarge(Image& result, const Image& source, int threshold) {
  (result.width == 2 * source.width ? enlarge_by<2> : enlarge_by<4>)(result, source, threshold);
}

}  // namespace pixwarp::scale
